import ts from 'typescript';
import type { Workspace } from '../files/workspace.ts';
import { callOf, callTaking, lastName } from '../syntax/nodes.ts';
import { within } from '../syntax/outline.ts';
import { valueOf } from '../values/ask.ts';
import { TIMER } from '../vocabulary/names.ts';

/** A use of something that differs from one run to the next. */
export interface OutsideSource {
  readonly kind: 'random' | 'clock' | 'timer';
  /** `Math.random` */
  readonly name: string;
  readonly node: ts.Node;
  /** The function of another file in which it is used, if `node` is a call that leads there. */
  readonly through?: string;
}

const STANDARD: Readonly<Record<OutsideSource['kind'], RegExp>> = {
  random: /^(?:Math\.random|crypto\.(?:getRandomValues|random[A-Z]\w*))$/,
  clock: /^(?:Date|Date\.now|performance\.now|process\.(?:hrtime(?:\.bigint)?|uptime)|Temporal\.Now\.\w+)$/,
  timer: TIMER,
};

/** Packages that draw from `Math.random` or the system's entropy, with the exports that do. */
const RANDOM_PACKAGES: readonly (readonly [RegExp, RegExp])[] = [
  [/^three(?:\/|$)/, /(?:^|\.)rand(?:Int|Float|FloatSpread)$/],
  [/^lodash(?:-es)?$/, /^(?:random|sample|sampleSize|shuffle)$/],
  [/^(?:uuid|nanoid)$/, /^(?:v4|nanoid)$/],
];

function sourceAt(workspace: Workspace, node: ts.Node): OutsideSource | undefined {
  const value = valueOf(workspace, node);
  if (value?.kind !== 'foreign') return undefined;
  const module = value.specifier.replace(/^node:/, '');
  if (RANDOM_PACKAGES.some(([from, name]) => from.test(module) && name.test(value.name)))
    return { kind: 'random', name: module === 'three' ? value.name : `${module}.${value.name}`, node };
  if (!/^(?:|crypto|process|perf_hooks|timers(?:\/promises)?)$/.test(module)) return undefined;
  const name = /^(?:crypto|process)$/.test(module) ? `${module}.${value.name}` : value.name;
  const kind = (['random', 'clock', 'timer'] as const).find((one) => STANDARD[one].test(name));
  // `new Date(saved)` reads no clock.
  return kind && !(name === 'Date' && callOf(node)?.arguments?.length) ? { kind, name, node } : undefined;
}

/** The sources that code in `scope` calls or hands to a call. A parameter's default is the caller's to replace. */
export function sourcesIn(workspace: Workspace, scope: ts.Node): OutsideSource[] {
  const isDefault = (node: ts.Node): boolean =>
    ts.findAncestor(node, (outer) => (outer === scope ? 'quit' : ts.isParameter(outer))) !== undefined;
  const handed = within(scope, 'accesses').filter(
    (access) => /^(?:random|now)$/.test(lastName(access) ?? '') && callTaking(access),
  );
  return [...within(scope, 'calls').map((call) => call.expression), ...handed]
    .flatMap((node) => sourceAt(workspace, node) ?? [])
    .filter(({ node }) => !isDefault(node));
}
