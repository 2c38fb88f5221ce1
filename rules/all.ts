import { componentDataOnly } from './component-data-only.ts';
import { compositionRootOnly } from './composition-root-only.ts';
import { deterministicEngine } from './deterministic-engine.ts';
import { layerDirection } from './layer-direction.ts';
import { maxViewsPerEngine } from './max-views-per-engine.ts';
import { minimalView } from './minimal-view.ts';
import { noDeadEcsCode } from './no-dead-ecs-code.ts';
import { noDuplicateComponent } from './no-duplicate-component.ts';
import { noEngineInjection } from './no-engine-injection.ts';
import { noEntityReference } from './no-entity-reference.ts';
import { noEscapingRow } from './no-escaping-row.ts';
import { noImpossibleQuery } from './no-impossible-query.ts';
import { noLogicInImplementor } from './no-logic-in-implementor.ts';
import { noPublicEngineMembers } from './no-public-engine-members.ts';
import { noQueryLeak } from './no-query-leak.ts';
import { noStaleEntity } from './no-stale-entity.ts';
import { noStructuralChangeInLoop } from './no-structural-change-in-loop.ts';
import { noUnguaranteedAccess } from './no-unguaranteed-access.ts';
import { noWriteOutsideEngine } from './no-write-outside-engine.ts';
import { parallelSafeEngine } from './parallel-safe-engine.ts';
import { statelessEngine } from './stateless-engine.ts';
import { viewInNamespace } from './view-in-namespace.ts';
import type { Rule } from './runner/rule.ts';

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
  noStaleEntity,
  noEscapingRow,
  noImpossibleQuery,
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
