// What rules, assist and front ends may use, layer by layer. The interpreter and the libraries stay inside.

export * from './files/compiler-options.ts';
export * from './files/disk-host.ts';
export * from './files/gitignore.ts';
export * from './files/host.ts';
export * from './files/limits.ts';
export * from './files/lists.ts';
export * from './files/manifest.ts';
export * from './files/memo.ts';
export * from './files/paths.ts';
export * from './files/project.ts';
export * from './files/text-index.ts';
export * from './files/versions.ts';

export * from './syntax/comments.ts';
export * from './syntax/members.ts';
export * from './syntax/node-types.ts';
export * from './syntax/nodes.ts';
export * from './syntax/outline.ts';
export * from './syntax/parse.ts';
export * from './syntax/positions.ts';

export * from './vocabulary/data-handling.ts';
export * from './vocabulary/declarations.ts';
export * from './vocabulary/engine.ts';
export * from './vocabulary/facts.ts';
export * from './vocabulary/misuses.ts';
export * from './vocabulary/names.ts';
export * from './vocabulary/operation.ts';
export * from './vocabulary/phrasebook.ts';
export * from './vocabulary/scaffold.ts';
export * from './vocabulary/turns.ts';
export * from './vocabulary/value-kinds.ts';
export * from './vocabulary/values.ts';

export * from './config/config.ts';
export * from './config/load.ts';
export * from './config/validate.ts';

export * from './dialects/handed.ts';
export * from './dialects/in-use.ts';

export * from './names/exports.ts';
export * from './names/imports.ts';
export * from './names/modules.ts';
export * from './names/scopes.ts';

export * from './values/ask.ts';
export * from './values/callers.ts';
export * from './values/collections.ts';
export * from './values/contents.ts';
export * from './values/lineage.ts';
export * from './values/members.ts';
export * from './values/merge.ts';
export * from './values/origins.ts';
export * from './values/usages.ts';
export * from './values/word-index.ts';

export * from './ecs/components.ts';
export * from './ecs/engine-signs.ts';
export * from './ecs/engines.ts';
export * from './ecs/fields.ts';
export * from './ecs/frames.ts';
export * from './ecs/library-calls.ts';
export * from './ecs/loops.ts';
export * from './ecs/member-places.ts';
export * from './ecs/namespaces.ts';
export * from './ecs/operations-on-component.ts';
export * from './ecs/operations.ts';
export * from './ecs/plain-engines.ts';
export * from './ecs/provided-components.ts';
export * from './ecs/relevance.ts';
export * from './ecs/roles.ts';
export * from './ecs/scheduling.ts';
export * from './ecs/services.ts';
export * from './ecs/subjects.ts';
export * from './ecs/terms.ts';
export * from './ecs/views.ts';
export * from './ecs/wrappers.ts';

export * from './flow/build-graph.ts';
export * from './flow/comparisons.ts';
export * from './flow/correlation.ts';
export * from './flow/definitions.ts';
export * from './flow/dereferences.ts';
export * from './flow/engine-code.ts';
export * from './flow/fact-steps.ts';
export * from './flow/graph.ts';
export * from './flow/guarantees.ts';
export * from './flow/implications.ts';
export * from './flow/new-entities.ts';
export * from './flow/order.ts';
export * from './flow/paths.ts';
export * from './flow/pauses.ts';
export * from './flow/prover.ts';
export * from './flow/runs.ts';
export * from './flow/solver.ts';
export * from './flow/step.ts';
export * from './flow/switches.ts';
export * from './flow/writes.ts';

export * from './project/catalog.ts';
export * from './project/component-mentions.ts';
export * from './project/contradictions.ts';
export * from './project/engine-access.ts';
export * from './project/foreign-views.ts';
export * from './project/frame-order.ts';
export * from './project/gifts.ts';
export * from './project/makeups.ts';
export * from './project/mentions.ts';
export * from './project/outside-sources.ts';
export * from './project/population.ts';
export * from './project/published.ts';
export * from './project/slots.ts';
export * from './project/unseen-users.ts';

export * from './edits/components.ts';
export * from './edits/edit.ts';
export * from './edits/entity-tests.ts';
export * from './edits/guards.ts';
export * from './edits/imports.ts';
export * from './edits/lacking-entities.ts';
export * from './edits/load-order.ts';
export * from './edits/query-readers.ts';
export * from './edits/removals.ts';
export * from './edits/reuse.ts';
export * from './edits/skipped-code.ts';
export * from './edits/statement-lists.ts';
export * from './edits/term-lists.ts';
export * from './edits/views.ts';
export * from './edits/worlds.ts';

export type { Workspace } from './files/workspace.ts';
export { allDialects } from './libraries/all.ts';
export { createWorkspace } from './create-workspace.ts';
