/** What a library must be told before code may use a component. */
export interface Declarations {}
