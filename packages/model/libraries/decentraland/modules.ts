/** Scenes import the first, which passes on all of the second. */
export const MODULES = ['@dcl/sdk/ecs', '@dcl/ecs', '@dcl/sdk/ecs.js'];
