import * as vscode from 'vscode';
import { type MarkerTracker, rangeOf } from '../notes/markerTracker';

/** Drawn, since an emoji is an empty box where there is no font for it. A picture cannot take the theme's colour. */
function megaphone(color: string): vscode.Uri {
  const shape = 'M1 6h3l7-4v11l-5-2.9 1 4.4H4.5L3.5 9H1zM12.5 5.5a2.5 2.5 0 0 1 0 4z';
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><path fill="${color}" d="${shape}"/></svg>`;
  return vscode.Uri.from({ scheme: 'data', path: `image/svg+xml;base64,${btoa(svg)}` });
}

export function registerDecorations(tracker: MarkerTracker): vscode.Disposable {
  const style = vscode.window.createTextEditorDecorationType({
    before: { margin: '0 0.3em 0 0', width: '1em', height: '1em', textDecoration: 'none; vertical-align: -0.15em' },
    light: { before: { contentIconPath: megaphone('#005fb8') } },
    dark: { before: { contentIconPath: megaphone('#4daafc') } },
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
