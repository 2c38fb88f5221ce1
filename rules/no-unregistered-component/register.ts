import ts from 'typescript';
import {
  appendItem,
  argumentsOf,
  callOf,
  conditionsAt,
  declaredName,
  graphAround,
  insertAt,
  isDefinedAt,
  isLoadedAt,
  isRepeatable,
  listAround,
  mentionOfComponent,
  namesWithin,
  pathOf,
  projectRootOf,
  receiverOf,
  spacingOf,
  unwrap,
  worldsOfProject,
  type Call,
  type Edit,
  type Registration,
  type Workspace,
} from '../../packages/model/index.ts';
import type { UnregisteredUse } from './unregistered.ts';

interface Slot {
  readonly place: ts.Node;
  edit(component: string): Edit;
}

function slotInOptions(world: Call, option: string): Slot | undefined {
  const [options] = argumentsOf(world).map(unwrap);
  const properties = options && ts.isObjectLiteralExpression(options) ? options.properties : [];
  const property = properties.find((one) => declaredName(one) === option);
  const list = property && ts.isPropertyAssignment(property) ? property.initializer : undefined;
  if (!list || !ts.isArrayLiteralExpression(list) || properties.some(ts.isSpreadAssignment)) return undefined;
  return { place: list, edit: (component) => appendItem(list.elements, list, component) };
}

/** Beside the first registration that follows the world's making, or else on the new world itself. */
function slotInCalls(world: Call, method: string, { engineMethod }: Registration): Slot | undefined {
  const { owner } = graphAround(world);
  const [first] = [...namesWithin(owner, method), ...namesWithin(owner, engineMethod ?? method)]
    .filter(({ pos }) => pos >= world.end)
    .sort((a, b) => a.pos - b.pos);
  const call = first?.text === method ? callOf(first.parent) : undefined;
  const isAlwaysRun = call && graphAround(call).owner === owner && conditionsAt(call, world).length === 0;
  const isInLoop =
    call &&
    ts.findAncestor(
      call,
      (outer) => outer === owner || ts.isIterationStatement(outer, false) || ts.isFunctionLike(outer),
    ) !== owner;
  const place =
    isAlwaysRun && !isInLoop ? call : ts.isNewExpression(world) && world.arguments ? world : undefined;
  if (!place) return undefined;
  const { parent } = place;
  const receiver = place === call ? receiverOf(call) : undefined;
  if (receiver && isRepeatable(receiver) && ts.isExpressionStatement(parent) && listAround(parent)) {
    const end = parent.end > place.end ? ';' : '';
    const gap = spacingOf(parent);
    if (end || gap !== ' ')
      return {
        place,
        edit: (name) => insertAt(place, parent.end, `${gap}${receiver.getText()}.${method}(${name})${end}`),
      };
  }
  return { place, edit: (name) => insertAt(place, place.end, `.${method}(${name})`) };
}

/** The edits that register a component with the project's one world. */
export function registering(workspace: Workspace, use: UnregisteredUse): Edit[] | undefined {
  const { component, facts } = use;
  const [world, other] = worldsOfProject(workspace, projectRootOf(workspace, pathOf(use.mention)));
  // Where only a call of its own registers, the cure for a late one is to move it.
  if (!world || other || (use.lateRegistration && facts.engineMethod)) return undefined;
  const { option, method } = facts;
  const slot = option ? slotInOptions(world, option) : method ? slotInCalls(world, method, facts) : undefined;
  const mention = slot && mentionOfComponent(workspace, slot.place, component);
  const isReady =
    mention && isDefinedAt(slot.place, mention.text) && isLoadedAt(workspace, slot.place, component.node);
  return isReady ? [...mention.edits, slot.edit(mention.text)] : undefined;
}
