import ts from 'typescript';
import {
  configAt,
  isForeign,
  lastName,
  matchesGlobs,
  memoized,
  originOf,
  pathOf,
  projectRootOf,
  resolveModule,
  within,
  type Layer,
  type Workspace,
} from '../../packages/model/index.ts';

/** An import from a layer that is more specialised than the file's own. */
export interface UpwardImport {
  readonly from: Layer;
  readonly to: Layer;
  /** The module's specifier, or the name that comes through a barrel. */
  readonly node: ts.Node;
}

/** The position of a file's layer, or -1. Where layers overlap, the glob that names the longest path wins. */
const levelOf = memoized((workspace, path: string): number => {
  const layers = configAt(workspace, path).layers ?? [];
  const matching = layers.filter(({ files }) => matchesGlobs(workspace, path, files));
  const precisionOf = ({ files }: Layer): number =>
    Math.max(
      ...files
        .filter((glob) => matchesGlobs(workspace, path, [glob]))
        .map((glob) => glob.replace(/^\.\/|\/?\*+/g, '').length),
    );
  return layers.indexOf(matching.sort((a, b) => precisionOf(b) - precisionOf(a))[0]!);
}, -1);

function specifiersIn(tree: ts.SourceFile): ts.StringLiteralLike[] {
  const stated = tree.statements.map((statement) => {
    if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement))
      return statement.moduleSpecifier;
    const reference = ts.isImportEqualsDeclaration(statement) ? statement.moduleReference : undefined;
    return reference && ts.isExternalModuleReference(reference) ? reference.expression : undefined;
  });
  const loaded = within(tree, 'calls')
    .filter(
      ({ expression }) =>
        expression.kind === ts.SyntaxKind.ImportKeyword ||
        (ts.isIdentifier(expression) && lastName(expression) === 'require'),
    )
    .map((call) => call.arguments?.[0]);
  const typed = within(tree, 'identifiers').map(({ parent }) =>
    ts.isImportTypeNode(parent) && ts.isLiteralTypeNode(parent.argument)
      ? parent.argument.literal
      : undefined,
  );
  return [...stated, ...loaded, ...typed].filter((node) => node !== undefined).filter(ts.isStringLiteralLike);
}

function namesImportedBy(statement: ts.Node): readonly ts.Node[] {
  const names = ts.isImportDeclaration(statement)
    ? statement.importClause?.namedBindings
    : ts.isExportDeclaration(statement)
      ? statement.exportClause
      : undefined;
  return names && 'elements' in names ? names.elements : [];
}

export function upwardImportsIn(workspace: Workspace, tree: ts.SourceFile): UpwardImport[] {
  const { layers = [] } = configAt(workspace, tree.fileName);
  const own = levelOf(workspace, tree.fileName);
  if (own < 0) return [];
  const root = projectRootOf(workspace, tree.fileName);
  const levelAt = (path: string): number =>
    projectRootOf(workspace, path) === root ? levelOf(workspace, path) : -1;

  const targets = specifiersIn(tree).flatMap((specifier): { node: ts.Node; level: number }[] => {
    const path = resolveModule(workspace, tree.fileName, specifier.text);
    if (path === undefined) return [];
    // A barrel inside a layer answers for its own imports. One outside all layers is looked through.
    if (levelAt(path) >= 0) return [{ node: specifier, level: levelAt(path) }];
    return namesImportedBy(specifier.parent).flatMap((node) => {
      const origin = originOf(workspace, node) ?? originOf(workspace, node, 'type');
      return origin && !isForeign(origin) ? [{ node, level: levelAt(pathOf(origin)) }] : [];
    });
  });
  return targets
    .filter(({ level }) => level > own)
    .map(({ node, level }) => ({ from: layers[own]!, to: layers[level]!, node }));
}
