import ts from 'typescript';
import { operationAt } from '../../ecs/operations.ts';
import { readTerms } from '../../ecs/terms.ts';
import { staticViewsOf } from '../../ecs/views.ts';
import { directoryOf } from '../../files/paths.ts';
import { isOlder, versionAt } from '../../files/versions.ts';
import type { Workspace } from '../../files/workspace.ts';
import { assignedToClass, expressionsOf, memberNamed } from '../../syntax/members.ts';
import { argumentsOf, lastName, pathOf, unwrap } from '../../syntax/nodes.ts';
import { namesWithin, within } from '../../syntax/outline.ts';
import { lineageOf } from '../../values/lineage.ts';
import type { DataHandling, Definition, Watch } from '../../vocabulary/data-handling.ts';
import { defaultsOfClass, defaultsOfType, entriesOf, hasType, isSchemaAltered, keysOf } from '../schemas.ts';

/** The nearest `schema` of a class and its bases. One that cannot be read, such as a getter, is given as its declaration. */
function schemaOf(workspace: Workspace, type: ts.ClassLikeDeclaration): ts.Node | undefined {
  for (const node of lineageOf(workspace, type).classes) {
    const member = memberNamed(node, 'schema', true);
    const schema =
      assignedToClass(node, 'schema') ?? (member && (expressionsOf(member)[0] ?? member.nameNode));
    if (schema) return schema;
  }
  return undefined;
}

/** Such a class may take values in its own way. */
function takesValuesItself(node: ts.ClassLikeDeclaration): boolean {
  return (
    memberNamed(node, 'copy') !== undefined ||
    ts.getDecorators(node) !== undefined ||
    node.members.some((one) =>
      ts.isConstructorDeclaration(one)
        ? one.parameters.length > 0
        : ts.canHaveDecorators(one) && ts.getDecorators(one),
    )
  );
}

function keptFieldsOf(workspace: Workspace, { node }: Definition): ReadonlySet<string> | undefined {
  if (!ts.isClassLike(node)) return undefined;
  const { classes, base } = lineageOf(workspace, node);
  const version = versionAt(workspace, directoryOf(pathOf(node)), 'ecsy');
  // Schemas came with 0.3. Until then every value was copied.
  if (base?.kind !== 'library' || (version && isOlder(version, [0, 3, 0]))) return undefined;
  if (classes.some((one) => takesValuesItself(one) || isSchemaAltered(workspace, one))) return undefined;
  const schema = schemaOf(workspace, node);
  return schema ? keysOf(entriesOf(workspace, schema)) : version && new Set();
}

/** `listen: { changed: true }` watches all of a query's components, and a list those in it. */
function watchesOf(workspace: Workspace, engine: ts.ClassLikeDeclaration): Watch[] {
  return staticViewsOf(workspace, engine).flatMap(({ node, terms, dialect }) => {
    const changed = entriesOf(workspace, entriesOf(workspace, node)?.get('listen'))?.get('changed');
    const isRead = namesWithin(engine, 'changed').some(({ parent }) => !ts.isPropertyAssignment(parent));
    if (!changed || !isRead) return [];
    const isAll = unwrap(changed).kind === ts.SyntaxKind.TrueKeyword;
    const watched = isAll ? terms : readTerms({ workspace, dialect }, [changed]).terms;
    return watched
      .filter(({ presence }) => presence === 'required')
      .map((term) => ({ mention: term.node, scope: engine }));
  });
}

export const ecsyDataHandling: DataHandling = {
  keptFieldsOf,
  watching: {
    evidence: /\blisten\b/,
    watchesIn: (workspace, tree) => within(tree, 'classes').flatMap((node) => watchesOf(workspace, node)),
    signalAt(workspace, call) {
      const isMutable = lastName(call.expression) === 'getMutableComponent' && operationAt(workspace, call);
      return isMutable
        ? { mention: argumentsOf(call)[0], isBare: ts.isExpressionStatement(call.parent) }
        : undefined;
    },
    advice: 'Get it with `getMutableComponent`.',
    cure: { getter: 'getMutableComponent' },
  },
  defaultsOf: (workspace, { node }) =>
    ts.isClassLike(node)
      ? [...defaultsOfType(workspace, schemaOf(workspace, node), 'Ref'), ...defaultsOfClass(node)]
      : [],
  keepsObject: (workspace, { node }, field) =>
    ts.isClassLike(node) &&
    hasType(workspace, schemaOf(workspace, node), field, 'Ref') &&
    !lineageOf(workspace, node).classes.some(takesValuesItself),
};
