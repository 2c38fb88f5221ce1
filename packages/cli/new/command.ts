import { existsSync } from 'node:fs';
import {
  allDialects,
  catalogOfProject,
  diskHost,
  isTestFile,
  pathOf,
  projectRootOf,
  sourcePathsOf,
  createWorkspace,
  type Workspace,
  type Catalog,
  type Dialect,
  type Scaffold,
  type ScaffoldKind,
} from '../../model/index.ts';
import { Failure } from '../failure.ts';
import { absolute, shown } from '../files/places.ts';
import { requireSoundConfigs } from '../files/selection.ts';
import { writeText } from '../files/write.ts';
import { librariesOf } from '../setup/libraries.ts';
import { PACKAGE_NAME, surveyProject, toolAt, type Survey } from '../setup/survey.ts';
import { print, printable } from '../terminal.ts';
import { importLine, importsOf, partNamed, type Part } from './imports.ts';
import { placeFor, type Surroundings } from './placement.ts';
import { formatLike, mostCommon, pascalCase, toJavaScript } from './style.ts';

export interface NewOptions {
  readonly with?: readonly string[];
  readonly dryRun?: boolean;
}

function parseName(kind: ScaffoldKind, given: string): { namespace: string | undefined; stem: string } {
  const folders = given.split(/[/\\]/);
  const last = folders.pop()!;
  if (
    !/^\p{L}[\p{L}\p{N}_-]*$/u.test(last) ||
    !folders.every((one) => /^[\p{L}\p{N}_][\p{L}\p{N}_.-]*$/u.test(one))
  ) {
    throw new Failure(
      `${JSON.stringify(given)} is not a name. Give one such as Health, or enemy/Health for a namespace.`,
    );
  }
  if (folders[0] === 'src') folders.shift();
  const stem =
    kind === 'engine' ? pascalCase(last).replace(/(?<=.)(?:Engine|System)$/, '') : pascalCase(last);
  return { namespace: last === given ? undefined : folders.join('/'), stem };
}

/** The library that most of the project is written on. A project with none yet gets this package's runtime. */
function mainLibrary(survey: Survey, { components, engines, views }: Catalog): Dialect {
  const used = [...components, ...engines, ...views].map(({ dialect }) => dialect);
  return (
    mostCommon(used.filter(({ modules }) => modules.length > 0)) ??
    librariesOf(survey)[0] ??
    allDialects.find(({ modules }) => modules.includes(PACKAGE_NAME))!
  );
}

function shipped<Item extends Part>(workspace: Workspace, items: readonly Item[]): Item[] {
  return items.filter(({ node }) => !isTestFile(workspace, pathOf(node)));
}

function requireFreeNames(
  { name, imports }: Scaffold,
  parts: readonly Part[],
  declared: readonly Part[],
): void {
  const namesake = declared.find((one) => one.name === name);
  if (namesake) throw new Failure(`${shown(pathOf(namesake.node))} already declares ${name}.`);
  const imported = imports.map((one) => one.replace('type ', ''));
  const clash = [name, ...parts.map((part) => part.name)].find((one) => imported.includes(one));
  if (clash) throw new Failure(`The file must import the library's own ${clash}. Choose another name.`);
}

/** The files whose language and style the new one follows. */
function samplesIn({ workspace, root, peers, all }: Surroundings): readonly string[] {
  const declaring = (peers.length > 0 ? peers : all).map(pathOf);
  return declaring.length > 0
    ? declaring
    : sourcePathsOf(workspace, root).filter((path) => !path.includes('.config.'));
}

export function create(kind: ScaffoldKind, given: string, options: NewOptions): void {
  const { namespace, stem } = parseName(kind, given);
  if (kind === 'component' && options.with) throw new Failure('--with is for engines and descriptors.');
  const workspace = createWorkspace(diskHost);
  const survey = surveyProject(workspace);
  const root = projectRootOf(workspace, absolute('new.ts'));
  requireSoundConfigs(workspace, [absolute('new.ts')]);
  const catalog = catalogOfProject(workspace, root);
  const library = mainLibrary(survey, catalog);
  const release = toolAt(workspace, root, library.modules[0] ?? '')?.release ?? Infinity;
  const scaffolder = library.scaffolds?.(release)[kind];
  if (!scaffolder)
    throw new Failure(`Tenet knows no way to write a ${library.name} ${kind} as a file of its own.`);

  const declared = shipped(workspace, [...catalog.components, ...catalog.engines, ...catalog.descriptors]);
  const peers = shipped<Part>(workspace, catalog[`${kind}s`]).map(({ node }) => node);
  const surroundings = { workspace, root, peers, all: declared.map(({ node }) => node) };
  const components = shipped(workspace, catalog.components);
  const parts = [...new Set(options.with)].map((name) => partNamed(surroundings, components, name));
  const scaffold = scaffolder(
    stem,
    parts.map((part) => part.name),
  );
  requireFreeNames(scaffold, parts, declared);

  const { name, imports, code } = scaffold;
  const samples = samplesIn(surroundings);
  const isTypeScript = mostCommon(samples.map((path) => /\.[cm]?tsx?$/.test(path))) ?? !!survey.typescript;
  const path = `${placeFor(surroundings, namespace, name)}.${isTypeScript ? 'ts' : 'js'}`;
  if (existsSync(path)) throw new Failure(`${shown(path)} already exists.`);

  const ofLibrary = imports.length > 0 ? [importLine(imports, library.modules[0]!)] : [];
  const header = [...ofLibrary, ...importsOf(surroundings, path, parts)].join('\n');
  const source = `${header}\n\n${code}\n`.trimStart();
  const sample = samples.map((one) => workspace.text(one) ?? '').find((text) => /\bfrom ['"]/.test(text));
  const text = formatLike(sample ?? '', isTypeScript ? source : toJavaScript(source));
  if (options.dryRun) return print(`Would create ${printable(shown(path))}:\n\n${text.trimEnd()}`);
  writeText(path, undefined, text);
  const next = kind === 'engine' ? ` Add ${name} to the frame in your composition root.` : '';
  print(`Created ${printable(shown(path))}.${next}`);
}
