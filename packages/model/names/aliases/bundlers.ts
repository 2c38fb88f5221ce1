import ts from 'typescript';
import { isAbsolute, joinPath } from '../../files/paths.ts';
import type { Workspace } from '../../files/workspace.ts';
import { accessOn, assignmentTo, callOf, isCall, lastName } from '../../syntax/nodes.ts';
import { namesWithin } from '../../syntax/outline.ts';
import { treeOf } from '../../syntax/parse.ts';
import { isRelative } from '../source-files.ts';
import { folderAlias, patternAlias, type Alias, type ImportSettings } from './alias.ts';
import type { ConfigFile } from './config-files.ts';
import { ConfigReader, type Constant } from './config-values.ts';

// A setting is taken wherever it stands in the file, so it does not matter how the config is put together.

const MAY_SET = /\b(?:alias|root|modules|conditions|conditionNames)\b/;

function stringsIn(value: Constant): string[] {
  return [value].flat().filter((one) => typeof one === 'string');
}

function aliasesFor(find: Constant, targets: Constant, scope: string): Alias[] {
  return stringsIn(targets).flatMap((written) => {
    const target = isRelative(written)
      ? joinPath(scope, written) + (written.endsWith('/') ? '/' : '')
      : written;
    if (find instanceof RegExp) {
      const start = /^\^([\w@~#-]+)(?![?*{])/.exec(find.source.includes('|') ? '' : find.source)?.[1] ?? '';
      return { find, replacement: target, start };
    }
    if (typeof find !== 'string' || find === '') return [];
    // webpack marks a name that must match as a whole with `$`.
    return /.\$$|\*/.test(find) ? patternAlias(find.replace(/\$$/, ''), target) : folderAlias(find, target);
  });
}

function aliasesIn(table: Constant, scope: string): Alias[] {
  if (table instanceof Map) return [...table].flatMap(([find, target]) => aliasesFor(find, target, scope));
  return (Array.isArray(table) ? table : []).flatMap((entry) =>
    entry instanceof Map
      ? aliasesFor(
          entry.get('find') ?? entry.get('name'),
          entry.get('replacement') ?? entry.get('alias'),
          scope,
        )
      : [],
  );
}

/** The value in `name: …` or `config.name = …`. */
function settingAt(name: ts.Node): ts.Node | undefined {
  const { parent } = name;
  if (ts.isShorthandPropertyAssignment(parent)) return name;
  if (ts.isPropertyAssignment(parent)) return parent.name === name ? parent.initializer : undefined;
  return ts.isPropertyAccessExpression(parent) && parent.name === name
    ? assignmentTo(parent)?.right
    : undefined;
}

/** What `alias['@'] = …`, `alias.push(…)` or `alias.set('@', …).set(…)` adds. */
function additionsTo(table: ts.Node, reader: ConfigReader): Alias[] {
  const access = accessOn(table);
  if (!access) return [];
  const call = callOf(access);
  if (!call) {
    const find = ts.isElementAccessExpression(access)
      ? reader.read(access.argumentExpression)
      : access.name.text;
    return aliasesFor(find, reader.read(assignmentTo(access)?.right), reader.cwd);
  }
  const args = (call.arguments ?? []).map((one) => reader.read(one));
  return lastName(access) === 'set'
    ? [...aliasesFor(args[0], args[1], reader.cwd), ...additionsTo(call, reader)]
    : aliasesIn(args, reader.cwd);
}

function aliasesAt(name: ts.Node, reader: ConfigReader): Alias[] {
  const mention =
    ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name;
  // The plugins of Rollup and esbuild are called `alias` by custom.
  const isPlugin = isCall(mention.parent) && mention.parent.expression === mention;
  const value = reader.read(isPlugin ? callOf(mention)?.arguments?.[0] : settingAt(name));
  const table = isPlugin && value instanceof Map ? (value.get('entries') ?? value) : value;
  return [...aliasesIn(table, reader.cwd), ...additionsTo(mention, reader)];
}

/** What the config of Vite, Vitest, Rollup, webpack or a tool on top of them says about imports. */
export function bundlerSettings(workspace: Workspace, { path, scope }: ConfigFile): ImportSettings {
  const text = workspace.text(path) ?? '';
  const tree = MAY_SET.test(text) || /\bresolve\s*[,:}]/.test(text) ? treeOf(workspace, path) : undefined;
  if (!tree) return { aliases: [] };
  const reader = new ConfigReader(workspace, scope);
  const valuesOf = (key: string): Constant[] =>
    namesWithin(tree, key).map((one) => reader.read(settingAt(one)));
  // The whole of `resolve` can come from another file, and the list of Rollup's plugin has a name of its own.
  const sections = valuesOf('resolve').filter((one) => one instanceof Map);
  const inResolve = (key: string): Constant[] => sections.map((section) => section.get(key));
  const foldersIn = (values: Constant[]): string[] =>
    values
      .flatMap(stringsIn)
      .filter((folder) => !folder.includes('node_modules'))
      .map((folder) => (isAbsolute(folder) ? folder : joinPath(scope, folder)));
  return {
    aliases: [
      ...namesWithin(tree, 'alias').flatMap((name) => aliasesAt(name, reader)),
      ...[...inResolve('alias'), ...valuesOf('entries')].flatMap((table) => aliasesIn(table, scope)),
    ],
    roots: [...foldersIn([...valuesOf('root'), ...inResolve('roots')]), scope],
    bases: foldersIn(inResolve('modules')),
    conditions: [...inResolve('conditions'), ...inResolve('conditionNames')].flatMap(stringsIn),
  };
}
