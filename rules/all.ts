import { componentDataOnly } from './component-data-only/rule.ts';
import { compositionRootOnly } from './composition-root-only/rule.ts';
import { deterministicEngine } from './deterministic-engine/rule.ts';
import { layerDirection } from './layer-direction/rule.ts';
import { maxViewsPerEngine } from './max-views-per-engine/rule.ts';
import { minimalView } from './minimal-view/rule.ts';
import { noBrokenPipe } from './no-broken-pipe/rule.ts';
import { noComponentMixup } from './no-component-mixup/rule.ts';
import { noDeadEcsCode } from './no-dead-ecs-code/rule.ts';
import { noDroppedRows } from './no-dropped-rows/rule.ts';
import { noDuplicateComponent } from './no-duplicate-component/rule.ts';
import { noEngineInjection } from './no-engine-injection/rule.ts';
import { noEntityReference } from './no-entity-reference/rule.ts';
import { noEscapingRow } from './no-escaping-row/rule.ts';
import { noIgnoredAdd } from './no-ignored-add/rule.ts';
import { noImpossibleQuery } from './no-impossible-query/rule.ts';
import { noLeftoverData } from './no-leftover-data/rule.ts';
import { noLogicInImplementor } from './no-logic-in-implementor/rule.ts';
import { noLostWrite } from './no-lost-write/rule.ts';
import { noMissingAdd } from './no-missing-add/rule.ts';
import { noPackedIndex } from './no-packed-index/rule.ts';
import { noPrematureGet } from './no-premature-get/rule.ts';
import { noPublicEngineMembers } from './no-public-engine-members/rule.ts';
import { noQueryLeak } from './no-query-leak/rule.ts';
import { noRefusedEngine } from './no-refused-engine/rule.ts';
import { noSharedDefault } from './no-shared-default/rule.ts';
import { noStaleEntity } from './no-stale-entity/rule.ts';
import { noStructuralChangeInLoop } from './no-structural-change-in-loop/rule.ts';
import { noTableLeak } from './no-table-leak/rule.ts';
import { noUndeclaredAccess } from './no-undeclared-access/rule.ts';
import { noUndeclaredQuery } from './no-undeclared-query/rule.ts';
import { noUnguaranteedAccess } from './no-unguaranteed-access/rule.ts';
import { noUnregisteredComponent } from './no-unregistered-component/rule.ts';
import { noWriteOutsideEngine } from './no-write-outside-engine/rule.ts';
import { parallelSafeEngine } from './parallel-safe-engine/rule.ts';
import type { Rule } from './runner/rule.ts';
import { statelessEngine } from './stateless-engine/rule.ts';
import { viewInNamespace } from './view-in-namespace/rule.ts';

/** Every rule, in the order of the docs. */
export const rules: readonly Rule[] = [
  componentDataOnly,
  statelessEngine,
  noEngineInjection,
  noEntityReference,
  viewInNamespace,
  noUnguaranteedAccess,
  noStructuralChangeInLoop,
  noQueryLeak,
  noRefusedEngine,
  noStaleEntity,
  noEscapingRow,
  noImpossibleQuery,
  noLostWrite,
  noMissingAdd,
  noSharedDefault,
  noPackedIndex,
  noTableLeak,
  noLeftoverData,
  noUnregisteredComponent,
  noUndeclaredAccess,
  noBrokenPipe,
  noPrematureGet,
  noDroppedRows,
  noIgnoredAdd,
  noUndeclaredQuery,
  noComponentMixup,
  parallelSafeEngine,
  noPublicEngineMembers,
  maxViewsPerEngine,
  compositionRootOnly,
  layerDirection,
  noLogicInImplementor,
  noWriteOutsideEngine,
  deterministicEngine,
  minimalView,
  noDeadEcsCode,
  noDuplicateComponent,
];
