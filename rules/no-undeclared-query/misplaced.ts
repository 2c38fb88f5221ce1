import ts from 'typescript';
import {
  groupedBy,
  memberNamed,
  unwrap,
  within,
  type StraySetting,
  type Workspace,
} from '../../packages/model/index.ts';
import { listingFactsOf, listingOf, literalOf } from './listings.ts';

/** The settings of the file's engines that the library passes over, a list for each object that has some. */
export function straySettingsIn(workspace: Workspace, tree: ts.SourceFile): StraySetting[][] {
  const strays = within(tree, 'classes').flatMap((engine) => {
    const straysIn = listingFactsOf(workspace, engine)?.straysIn;
    const listing = straysIn && listingOf(workspace, engine)?.node;
    return listing && listing.getSourceFile() === tree ? straysIn(listing as ts.ObjectLiteralExpression) : [];
  });
  return [...groupedBy(strays, ({ node }) => node.parent.parent).values()];
}

/** Listings that are fields of the instance, where they hide the library's queries and declare none. */
export function listingsOnInstancesIn(workspace: Workspace, tree: ts.SourceFile): ts.PropertyDeclaration[] {
  return within(tree, 'classes').flatMap((engine) => {
    const facts = listingFactsOf(workspace, engine);
    const field = facts && !facts.isGivenToBase ? memberNamed(engine, facts.member)?.declaration : undefined;
    if (!facts || !field || !ts.isPropertyDeclaration(field) || !field.initializer) return [];
    const listing = unwrap(field.initializer);
    const isQuery = (property: ts.Node): boolean => {
      const query = literalOf(workspace, property);
      return query !== undefined && memberNamed(query, facts.termsKey) !== undefined;
    };
    return ts.isObjectLiteralExpression(listing) && listing.properties.some(isQuery) ? [field] : [];
  });
}
