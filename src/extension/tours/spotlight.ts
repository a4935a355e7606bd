import * as vscode from 'vscode';
import type { Finding } from '../../core/cues/anchor';

/** Points at code in an editor, without touching its text or its selection. */
export class Spotlight implements vscode.Disposable {
  private readonly styles = {
    sure: vscode.window.createTextEditorDecorationType({
      backgroundColor: new vscode.ThemeColor('voiceAnnotation.cueBackground'),
      outline: '1px solid',
      outlineColor: new vscode.ThemeColor('voiceAnnotation.markerForeground'),
      overviewRulerColor: new vscode.ThemeColor('voiceAnnotation.markerForeground'),
    }),
    doubtful: vscode.window.createTextEditorDecorationType({
      outline: '1px dashed',
      outlineColor: new vscode.ThemeColor('editorWarning.foreground'),
      after: {
        contentText: vscode.l10n.t('Not sure that this is the place'),
        color: new vscode.ThemeColor('editorWarning.foreground'),
        fontStyle: 'italic',
        margin: '0 1em',
      },
    }),
  };

  /** Where the code has gone, it shows the line where it was, unmarked. */
  show(editor: vscode.TextEditor, finding: Finding, oldLine: number): void {
    this.clear();
    const range =
      finding.verdict === 'gone' ? new vscode.Range(oldLine, 0, oldLine, 0) : new vscode.Range(...finding.range);
    editor.revealRange(editor.document.validateRange(range), vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    if (finding.verdict !== 'gone') editor.setDecorations(this.styles[finding.verdict], [range]);
  }

  clear(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      for (const style of Object.values(this.styles)) editor.setDecorations(style, []);
    }
  }

  dispose(): void {
    vscode.Disposable.from(...Object.values(this.styles)).dispose();
  }
}
