import * as vscode from 'vscode';
import { type MarkerTracker, rangeOf } from '../notes/markerTracker';

export function registerDecorations(tracker: MarkerTracker): vscode.Disposable {
  const style = vscode.window.createTextEditorDecorationType({
    before: { contentText: '📢', margin: '0 0.3em 0 0' },
    color: new vscode.ThemeColor('voiceAnnotation.markerForeground'),
    textDecoration: 'underline',
    cursor: 'pointer',
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });
  const decorate = (document?: vscode.TextDocument): void => {
    for (const editor of vscode.window.visibleTextEditors) {
      if (!document || editor.document === document)
        editor.setDecorations(style, tracker.markersIn(editor.document).map(rangeOf));
    }
  };
  decorate();
  return vscode.Disposable.from(
    style,
    tracker.onDidChange(decorate),
    vscode.window.onDidChangeVisibleTextEditors(() => decorate()),
  );
}
