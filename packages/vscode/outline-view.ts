import {
  commands,
  Disposable,
  EventEmitter,
  ThemeIcon,
  TreeItem,
  TreeItemCollapsibleState,
  window,
} from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { OUTLINE, OUTLINE_CHANGED, type OutlineNode } from '../language-server/protocol.ts';

const ICONS: Readonly<Record<OutlineNode['kind'], string>> = {
  project: 'package',
  namespace: 'symbol-namespace',
  engine: 'gear',
  view: 'symbol-interface',
  component: 'symbol-struct',
  descriptor: 'symbol-class',
};

interface Branch {
  /** The same after a refresh, so that what the user has opened stays open. */
  readonly id: string;
  readonly node: OutlineNode;
}

function branchesOf(nodes: readonly OutlineNode[], parentId: string): Branch[] {
  const counts = new Map<string, number>();
  return nodes.map((node) => {
    const id = `${parentId}/${node.kind} ${node.name}`;
    counts.set(id, (counts.get(id) ?? 0) + 1);
    return { id: `${id} ${counts.get(id)}`, node };
  });
}

function itemOf(client: LanguageClient, { id, node }: Branch): TreeItem {
  const item = new TreeItem(node.name, node.children && TreeItemCollapsibleState.Collapsed);
  item.id = id;
  item.iconPath = new ThemeIcon(ICONS[node.kind]);
  item.description = node.detail;
  item.tooltip = [`${node.kind} ${node.name}`, node.detail].filter(Boolean).join(': ');
  if (node.location) {
    const { uri, range } = client.protocol2CodeConverter.asLocation(node.location);
    item.command = { title: 'Open', command: 'vscode.open', arguments: [uri, { selection: range }] };
  }
  return item;
}

/** The tree of namespaces, engines, views and components. It appears once the server has met an ECS. */
export function showOutline(client: LanguageClient): Disposable {
  const changes = new EventEmitter<void>();
  const view = window.createTreeView<Branch>('tenet.outline', {
    showCollapseAll: true,
    treeDataProvider: {
      onDidChangeTreeData: changes.event,
      getTreeItem: (branch) => itemOf(client, branch),
      async getChildren(parent) {
        if (parent) return branchesOf(parent.node.children ?? [], parent.id);
        const projects = (await client.sendRequest<OutlineNode[] | null>(OUTLINE)) ?? [];
        return branchesOf(projects.length === 1 ? (projects[0]!.children ?? []) : projects, '');
      },
    },
  });
  const listener = client.onNotification(OUTLINE_CHANGED, () => {
    void commands.executeCommand('setContext', 'tenet.hasEcs', true);
    changes.fire();
  });
  return Disposable.from(view, listener, changes);
}
