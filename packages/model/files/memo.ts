import type ts from 'typescript';
import { entryIn } from './lists.ts';
import type { Table } from './tracker.ts';
import type { Workspace } from './workspace.ts';

export type Question<Key, Answer> = (workspace: Workspace, key: Key) => Answer;

let tableCount = 0;

/** Keeps each answer until something that it read changes. `fallback` answers a question that reaches itself. */
export function memoized<Key, Answer>(
  answer: Question<Key, Answer>,
  fallback: NoInfer<Answer>,
): Question<Key, Answer> {
  const table = tableCount++;
  const compute = (workspace: Workspace, answers: Table, key: Key): Answer =>
    workspace.tracker.compute(answers, key, () => answer(workspace, key), fallback);
  return (workspace, key) => {
    const answers = (workspace.tables[table] ??= new Map());
    const known = workspace.tracker.recall(answers, key);
    return known ? (known.value as Answer) : compute(workspace, answers, key);
  };
}

/** `memoized` for a question about a node: the answer also goes when the node's file changes. */
export function memoizedByNode<Node extends ts.Node, Answer>(
  answer: Question<Node, Answer>,
  fallback: NoInfer<Answer>,
): Question<Node, Answer> {
  return memoized((workspace, node) => {
    workspace.text(node.getSourceFile().fileName);
    return answer(workspace, node);
  }, fallback);
}

/** `memoizedByNode` for a question about a node and a component, a view or the like. */
export function memoizedByNodeAnd<
  Node extends ts.Node,
  Thing extends { readonly node: ts.Node; readonly id: string },
  Answer,
>(
  answer: (workspace: Workspace, node: Node, thing: Thing) => Answer,
  fallback: NoInfer<Answer>,
): (workspace: Workspace, node: Node, thing: Thing) => Answer {
  const table = tableCount++;
  return (workspace, node, thing) => {
    const path = node.getSourceFile().fileName;
    const run = (): Answer => {
      workspace.text(path);
      workspace.text(thing.node.getSourceFile().fileName);
      return answer(workspace, node, thing);
    };
    return workspace.tracker.compute(
      (workspace.tables[table] ??= new Map()),
      `${path}:${node.pos} ${thing.id}`,
      run,
      fallback,
    );
  };
}

/** For answers that depend on nothing but an object that never changes, such as a view or a list. */
export function cachedOn<Key extends object, Answer>(answer: (key: Key) => Answer): (key: Key) => Answer {
  const answers = new WeakMap<Key, Answer>();
  return (key) => {
    let known = answers.get(key);
    if (known === undefined) answers.set(key, (known = answer(key)));
    return known;
  };
}

/** For answers that depend on nothing but the node's own subtree, and so last as long as the node. */
export function cachedOnNode<Node extends ts.Node, Answer>(
  answer: (node: Node) => Answer,
): (node: Node) => Answer {
  return cachedOn(answer);
}

/**
 * For answers about a node that depend on nothing outside its file. tsserver carries nodes over into
 * the next version of a file, so these go with the tree.
 */
export function cachedInTree<Node extends ts.Node, Answer>(
  answer: (node: Node) => Answer,
): (node: Node) => Answer {
  const answersIn = cachedOnNode<ts.SourceFile, Map<Node, Answer>>(() => new Map());
  return (node) => entryIn(answersIn(node.getSourceFile()), node, () => answer(node));
}
