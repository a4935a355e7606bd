import * as vscode from 'vscode';
import { contextKey } from '../host/contextKey';
import type { NoteIndex } from '../notes/noteIndex';
import { type Grouping, GROUPINGS, type TreeNode, treeOf } from './treeNodes';

const { l10n } = vscode;
const GROUPING_KEY = 'treeGrouping';

export function registerTree(index: NoteIndex, workspaceState: vscode.Memento): vscode.Disposable {
  const changes = new vscode.EventEmitter<void>();
  const setIndexState = contextKey('index');
  const grouping = (): Grouping => GROUPINGS.find((each) => each === workspaceState.get(GROUPING_KEY)) ?? 'file';

  const roots = async (): Promise<TreeNode[]> => {
    const { contents, state } = await index.soFar({ restarts: false });
    setIndexState(state);
    tree.message = state === 'scanning' ? l10n.t('Still reading the workspace…') : undefined;
    return state === 'cancelled' ? [] : treeOf(contents, grouping());
  };
  const tree = vscode.window.createTreeView<TreeNode>('voiceAnnotation.notes', {
    showCollapseAll: true,
    treeDataProvider: {
      onDidChangeTreeData: changes.event,
      getTreeItem: ({ item }) => item,
      getChildren: (node) => (node ? node.children : roots()),
    },
  });

  return vscode.Disposable.from(
    changes,
    tree,
    index.onDidChange(() => changes.fire()),
    vscode.commands.registerCommand('voiceAnnotation.refresh', async () => {
      index.reset();
      await index.contents();
    }),
    vscode.commands.registerCommand('voiceAnnotation.groupBy', async () => {
      const labels = { file: l10n.t('File'), author: l10n.t('Author'), date: l10n.t('Date') };
      const items = GROUPINGS.map((value) => ({
        value,
        label: labels[value],
        description: value === grouping() ? l10n.t('current') : '',
      }));
      const choice = await vscode.window.showQuickPick(items, { placeHolder: l10n.t('Group voice notes by') });
      if (!choice) return;
      await workspaceState.update(GROUPING_KEY, choice.value);
      changes.fire();
    }),
  );
}
