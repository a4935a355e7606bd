import * as vscode from 'vscode';
import { anchorAt, MAX_SOURCE_LENGTH } from '../../core/cues/anchor';
import { BareCode } from '../../core/cues/bareCode';
import type { Anchor, Cue } from '../../core/cues/cue';
import { MIN_VISIT_MS, type Span, timeVisits, type Visit } from '../../core/cues/spans';
import type { Awaiting } from './awaiting';
import { isEnabled } from '../host/settings';
import { cuePathOf } from './cuePath';

interface EditorVisit extends Visit {
  document: vscode.TextDocument;
  /** Equal for two visits to one place. */
  key: string;
  /** Taken once the visit has lasted, since the code may change before the note is saved. */
  anchor?: Anchor;
}

const MAX_VISITS = 5000;

/** Notes where the author is in the editor, for as long as the window awaits a recording. */
export class VisitLog implements vscode.Disposable {
  private visits: EditorVisit[] = [];
  private editorListeners?: vscode.Disposable;
  private timer?: ReturnType<typeof setTimeout>;
  private readonly listener: vscode.Disposable;

  constructor(awaiting: Awaiting) {
    this.listener = awaiting.onDidChange(() => (awaiting.isActive ? this.start() : this.stop()));
  }

  /** The cues of a take that was recorded in `spans`. */
  async cuesFor(spans: readonly Span[]): Promise<Cue[]> {
    const timed = isEnabled('recordCues') ? timeVisits(this.visits, spans) : [];
    // An author who stayed where recording began has pointed at nothing that the marker does not.
    if (timed.every(({ visit }) => visit.key === this.visits[0]?.key)) return [];
    const documents = [...new Set(timed.map(({ visit }) => visit.document))];
    const paths = await Promise.all(documents.map(cuePathOf));
    return timed.flatMap(({ atMs, visit: { document, key, anchor } }, index) => {
      const path = paths[documents.indexOf(document)];
      return path && anchor && key !== timed[index - 1]?.visit.key ? { atMs, path, ...anchor } : [];
    });
  }

  dispose(): void {
    this.stop();
    this.listener.dispose();
  }

  private start(): void {
    if (this.editorListeners || !isEnabled('recordCues')) return;
    this.editorListeners = vscode.Disposable.from(
      vscode.window.onDidChangeActiveTextEditor(() => this.arrive()),
      vscode.window.onDidChangeTextEditorSelection(() => this.arrive()),
    );
    this.arrive();
  }

  private stop(): void {
    clearTimeout(this.timer);
    this.editorListeners?.dispose();
    this.editorListeners = undefined;
    this.visits = [];
  }

  private arrive(): void {
    const editor = vscode.window.activeTextEditor;
    const last = this.visits.at(-1);
    if (last?.toMs === Infinity) {
      if (editor && last.key === keyOf(editor)) return;
      last.toMs = Date.now();
      if (!last.anchor && this.visits.length > 1) this.visits.pop();
    }
    clearTimeout(this.timer);
    if (!editor || this.visits.length >= MAX_VISITS) return;
    const visit: EditorVisit = { fromMs: Date.now(), toMs: Infinity, document: editor.document, key: keyOf(editor) };
    this.visits.push(visit);
    this.timer = setTimeout(() => (visit.anchor = anchorOf(editor)), MIN_VISIT_MS);
  }
}

function keyOf({ document, selection: { start, end, isEmpty } }: vscode.TextEditor): string {
  return [document.uri.toString(), start.line, ...(isEmpty ? [] : [start.character, end.line, end.character])].join(
    ' ',
  );
}

function anchorOf({ document, selection: { start, end } }: vscode.TextEditor): Anchor | undefined {
  const text = document.getText();
  if (text.length > MAX_SOURCE_LENGTH) return undefined;
  return anchorAt(new BareCode(text), [start.line, start.character, end.line, end.character]);
}
