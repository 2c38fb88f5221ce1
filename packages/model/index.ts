// What rules, assist and front ends may use. Each area has its own block.

export type { EntryKind, Host } from './files/host.ts';
export { decodeSource, diskHost } from './files/disk-host.ts';
export { Workspace } from './files/workspace.ts';
export { memoized, memoizedByNode } from './files/memo.ts';
export * from './files/paths.ts';
export * from './files/limits.ts';
export { dependenciesOf, findPackage, manifestIn } from './files/manifest.ts';
export { compilerOptionsIn } from './files/compiler-options.ts';
export { CONFIG_FILE, isTestFile, projectRootOf, sourcePathsBelow, sourcePathsOf } from './files/project.ts';

export type * from './config/config.ts';
export { configAt, configOf, matchesGlobs } from './config/load.ts';
export type { Schema } from './config/validate.ts';

export * from './syntax/nodes.ts';
export { namesWithin, within } from './syntax/outline.ts';
export { commentsMatching, type Comment } from './syntax/comments.ts';
export { positionAt } from './syntax/positions.ts';
export { skipReasonOf, treeOf } from './syntax/parse.ts';

export { resolveModule } from './names/modules.ts';
export { declarationOf, lookUp, referencesTo } from './names/scopes.ts';
export { declarationFor, exportedNamesOf, usagesOf } from './names/usages.ts';

export type * from './values/value.ts';
export { elementOf } from './values/collections.ts';
export { valueOf } from './values/evaluate.ts';
export { membersOf, valueOfOwnMember } from './values/members.ts';

export type { Dialect } from './dialects/dialect.ts';
export { allDialects, dialectsAt, dialectsOfProject } from './dialects/index.ts';
export { scaffolderOf, type Scaffold, type ScaffoldKind } from './dialects/scaffolds.ts';
export { libraryCallAt } from './dialects/library.ts';
export { phrasebookOf } from './dialects/phrasebook.ts';

export type * from './ecs/vocabulary.ts';
export { accessOf, grantsIn, matchesDescriptor, viewsOf, type ComponentAccess } from './ecs/access.ts';
export { catalogOfFile, catalogOfProject, ecsTreeOf, type Catalog } from './ecs/catalog.ts';
export { engineAround, engineOfValue, enginesIn } from './ecs/engines.ts';
export { fieldsOf, type Field } from './ecs/fields.ts';
export { frameOrderOf, type FrameOrder, type FrameStep } from './ecs/frame-order.ts';
export { mayUse, namespaceOf, type Namespace } from './ecs/namespaces.ts';
export { operationAt, operationsIn } from './ecs/operations.ts';
export { mayHoldEcs } from './ecs/relevance.ts';
export { isListedRoot, worldsMadeIn } from './ecs/services.ts';
export { slotAt, type OperationSlot, type RoleSlot, type Slot, type TermSlot } from './ecs/slots.ts';
export { queryUsesIn, viewsIn, type QueryUse } from './ecs/views.ts';

export { allCodeOf, enginesOwning, ownCodeOf } from './flow/engine-code.ts';
export { isGuarded, viewGuarantees } from './flow/guarantees.ts';
export { loopsAround, loopsIn, type Loop } from './flow/loops.ts';
export { writesThrough } from './flow/writes.ts';

export * from './edits/edit.ts';
export { addGuard, testAt } from './edits/guards.ts';
export { loopOverCopy } from './edits/loops.ts';
export { mentionOf, mentionOfExport, specifierFor, type Mention } from './edits/imports.ts';
export { addTerm, keyFor, mentionOfComponent, termObjectOf } from './edits/views.ts';

export { logicIn } from './analyses/component-logic.ts';
export { contradictionOf } from './analyses/contradictions.ts';
export { engineLinksIn } from './analyses/engine-links.ts';
export { stateOf } from './analyses/engine-state.ts';
export { declaredReferencesOf, storedReferencesIn } from './analyses/entity-references.ts';
export { escapesIn } from './analyses/escapes.ts';
export { foreignViewsOf, type ForeignView } from './analyses/foreign-views.ts';
export { loopChangesIn } from './analyses/loop-changes.ts';
export { parallelHazardsOf } from './analyses/parallel-hazards.ts';
export { queryLeaksIn } from './analyses/query-leaks.ts';
export { staleUsesIn } from './analyses/stale-uses.ts';
export { unguaranteedUsesIn } from './analyses/unguaranteed.ts';

export { isNeverRegistered, isNeverUsed, missingEndOf } from './discipline/dead-code.ts';
export { baseEngineOf, distinctViewsOf } from './discipline/distinct-views.ts';
export { excessTermsIn } from './discipline/excess-terms.ts';
export { handedWorldsIn } from './discipline/handed-worlds.ts';
export { implementorLogicIn } from './discipline/implementors.ts';
export { upwardImportsIn } from './discipline/layers.ts';
export { makePrivate } from './discipline/make-private.ts';
export { dropWrite, moveTermToFilter, removeTerm } from './discipline/narrow-view.ts';
export { outsideSourcesOf } from './discipline/outside-sources.ts';
export { outsideWritesIn } from './discipline/outside-writes.ts';
export { publicMembersOf } from './discipline/public-members.ts';
export { strayConstructionsIn } from './discipline/stray-constructions.ts';
export { fieldNamesOf, lookAlikeOf, namesakeOf, publicNameOf } from './discipline/twins.ts';
export { mismatchOf } from './discipline/unmatched-views.ts';
