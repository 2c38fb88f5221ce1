import type { Scenario } from './harness/scenario.ts';
import { runtimeScenarios } from './runtime/scenarios.ts';
import { toolScenarios } from './tools/scenarios.ts';

/** Every benchmark, by the area that `npm run bench -- <area>` selects. */
export const areas: Readonly<Record<string, readonly Scenario[]>> = {
  runtime: runtimeScenarios,
  tools: toolScenarios,
};
