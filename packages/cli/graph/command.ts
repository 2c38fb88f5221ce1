import { writeFileSync } from 'node:fs';
import { baseName, diskHost, manifestIn, createWorkspace, type PresetName } from '../../model/index.ts';
import { causeOf, Failure } from '../failure.ts';
import { absolute } from '../files/places.ts';
import { select } from '../files/selection.ts';
import { skipNoticeFor } from '../recognised.ts';
import { counted, print, printable, warn } from '../terminal.ts';
import { graphOf } from './build.ts';
import { dot } from './formats/dot.ts';
import { html } from './formats/html.ts';
import { json } from './formats/json.ts';
import { mermaid } from './formats/mermaid.ts';
import type { Graph, GraphNode } from './graph.ts';
import { isInNamespace, narrow } from './narrow.ts';

const FORMATS = { mermaid, dot, json, html };

export interface GraphOptions {
  readonly format?: keyof typeof FORMATS;
  readonly focus?: readonly string[];
  readonly output?: string;
  readonly preset?: PresetName;
}

function formatOf({ format, output = '' }: GraphOptions): keyof typeof FORMATS {
  if (format) return format;
  if (/\.html?$/i.test(output)) return 'html';
  if (/\.(?:dot|gv)$/i.test(output)) return 'dot';
  return /\.json$/i.test(output) ? 'json' : 'mermaid';
}

function nodesNamed({ nodes }: Graph, name: string): GraphNode[] {
  const found = nodes.filter((node) => node.name === name || node.id === name || isInNamespace(node, name));
  if (found.length > 0) return found;
  const names = new Set(nodes.flatMap((node) => [node.name, node.namespace ?? '']));
  const near = [...names].filter((other) => other.toLowerCase().includes(name.toLowerCase())).slice(0, 5);
  const hint = near.length > 0 ? ` Did you mean ${near.join(', ')}?` : '';
  throw new Failure(`No engine, component, event or namespace is called ${name}.${hint}`);
}

export function graph(given: readonly string[], options: GraphOptions): void {
  const { focus, output, preset } = options;
  const format = formatOf(options);
  if (format === 'html' && output === undefined && process.stdout.isTTY) {
    throw new Failure('The page is for a browser. Write it to a file with --output architecture.html.');
  }
  const here = absolute('.');
  const workspace = createWorkspace(diskHost, [here]);
  const { paths } = select(workspace, given);
  if (output !== undefined && paths.includes(absolute(output))) {
    throw new Failure(`--output would overwrite the source file ${output}.`);
  }
  const notices = paths.map((path) => skipNoticeFor(workspace, path));
  const whole = graphOf(
    workspace,
    paths.filter((_, index) => !notices[index]),
    preset,
  );
  const drawn = focus
    ? narrow(
        whole,
        focus.flatMap((name) => nodesNamed(whole, name)),
      )
    : whole;
  for (const notice of notices) if (notice) warn(notice);
  if (whole.nodes.length === 0)
    warn('No components or engines were recognised. Run `tenet doctor` to see why.');

  const packageName = manifestIn(workspace, here)?.name;
  const text = FORMATS[format](drawn, typeof packageName === 'string' ? packageName : baseName(here));
  if (output === undefined) return void process.stdout.write(text);
  try {
    writeFileSync(output, text);
  } catch (error) {
    throw new Failure(`Cannot write ${output}: ${causeOf(error)}.`);
  }
  const engines = drawn.nodes.filter(({ kind }) => kind === 'engine').length;
  const contents = `${counted(engines, 'engine')} and ${counted(drawn.nodes.length - engines, 'component')}`;
  print(printable(`Wrote ${output}, with ${contents}.`));
}
