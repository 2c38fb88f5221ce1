/** What a library does with the values that code gives a component, and with its defaults. */
export interface DataHandling {}
