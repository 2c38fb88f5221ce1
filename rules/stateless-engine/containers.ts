import ts from 'typescript';
import { accessOn, callOf, lastName, unwrap, type Holder } from '../../packages/model/index.ts';

/** The member of the holder that a use goes on to, as far as plain property names lead. */
export function innermostOf(use: ts.Node): ts.Node {
  const access = accessOn(use);
  return access && ts.isPropertyAccessExpression(access) && !callOf(access) ? innermostOf(access) : use;
}

/** Plain containers are the engine's own. An instance of a class may be a service, whose contents are its affair. */
export function isContainer({ value, declaration }: Holder): boolean {
  const initializer = (declaration as ts.VariableDeclaration).initializer;
  if (
    initializer &&
    ts.isCallExpression(initializer) &&
    /^(?:useRef|create)$/.test(lastName(initializer.expression) ?? '')
  )
    return true;
  if (value?.kind === 'instance')
    return value.of.kind === 'foreign' && value.of.specifier === '' && value.of.name.endsWith('Array');
  return value?.kind === 'collection' || value?.kind === 'object';
}

/** The names of the members that lead from a use of a holder to `inner`. */
export function pathTo(inner: ts.Node, use: ts.Node): string[] {
  const node = unwrap(inner);
  return node === use || !ts.isPropertyAccessExpression(node)
    ? []
    : [...pathTo(node.expression, use), node.name.text];
}
