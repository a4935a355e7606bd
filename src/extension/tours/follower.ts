import * as vscode from 'vscode';
import { type Cue, cueIndexAt } from '../../core/cues/cue';
import type { Following } from '../../core/protocol/messages';
import { Emitter } from '../host/events';
import type { NoteIndex } from '../notes/noteIndex';
import { type Playback, positionOf, type Session } from '../playback/playback';
import { CueFinder } from './cueFinder';
import { Spotlight } from './spotlight';

/** One playing of a note that the editor goes along with. */
interface Run {
  session: Session;
  cues: readonly Cue[];
  finder: CueFinder;
  mode: 'following' | 'released';
  /** The cue that the editor shows, or is on its way to. */
  chapter?: number;
  doubt?: Following['doubt'];
}

/** An editor takes about this long to open a file and draw it. */
const LEAD_MS = 80;

/** Moves the editor in step with the playing note, until the listener moves it. */
export class Follower implements vscode.Disposable {
  private run?: Run;
  private origin?: { uri: vscode.Uri; viewColumn?: vscode.ViewColumn; selection: vscode.Selection; top?: vscode.Range };
  /** The document that this last asked for: any other that becomes active is the listener's choice. */
  private expected?: vscode.TextDocument;
  private pendingMoves = 0;
  private timer?: ReturnType<typeof setTimeout>;
  private readonly spotlight = new Spotlight();
  private readonly changes = new Emitter();
  private readonly listeners: vscode.Disposable;
  readonly onDidChange = this.changes.event;

  constructor(
    private readonly playback: Playback,
    private readonly index: NoteIndex,
  ) {
    const { window, workspace } = vscode;
    this.listeners = vscode.Disposable.from(
      playback.onDidChange(() => this.keepStep()),
      window.onDidChangeTextEditorSelection(({ kind, textEditor }) => {
        // Opening a file restores its cursor, which is reported as a command's doing, or nobody's.
        const isListeners =
          kind !== undefined && (kind !== vscode.TextEditorSelectionChangeKind.Command || !this.pendingMoves);
        if (isListeners && textEditor === window.activeTextEditor) this.release();
      }),
      window.onDidChangeActiveTextEditor(
        (editor) => !this.pendingMoves && editor?.document !== this.expected && this.release(),
      ),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0 && document === window.activeTextEditor?.document) this.release();
      }),
    );
  }

  get state(): Following {
    return { mode: this.run?.mode ?? 'off', canGoBack: this.origin !== undefined, doubt: this.run?.doubt };
  }

  /** Follows the note in the player from wherever it is, or takes it up again. */
  follow(): void {
    const { session } = this.playback;
    const cues = session?.stored.note.tags.cues;
    if (!session || !cues?.length) return;
    const editor = vscode.window.activeTextEditor;
    if (this.run?.session !== session) {
      const finder = new CueFinder(cues, session.reference.uri, this.index);
      this.run = { session, cues, finder, mode: 'following' };
      this.origin = undefined;
    }
    this.origin ??= editor && {
      uri: editor.document.uri,
      viewColumn: editor.viewColumn,
      selection: editor.selection,
      top: editor.visibleRanges[0],
    };
    Object.assign(this.run, { mode: 'following', chapter: undefined });
    this.expected = editor?.document;
    this.keepStep();
    this.changes.fire();
  }

  async goBack(): Promise<void> {
    const { origin } = this;
    this.origin = undefined;
    this.release();
    this.changes.fire();
    if (!origin) return;
    const editor = await vscode.window.showTextDocument(origin.uri, {
      viewColumn: origin.viewColumn,
      selection: origin.selection,
    });
    if (origin.top) editor.revealRange(origin.top, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }

  dispose(): void {
    clearTimeout(this.timer);
    vscode.Disposable.from(this.listeners, this.spotlight).dispose();
  }

  private release(): void {
    if (this.run?.mode !== 'following') return;
    this.run.mode = 'released';
    this.clearHighlight(this.run);
  }

  private clearHighlight(run: Run): void {
    clearTimeout(this.timer);
    run.chapter = run.doubt = undefined;
    this.spotlight.clear();
    this.changes.fire();
  }

  /** The view reports only when its clock jumps or stops, so a timer covers the time between. */
  private keepStep(): void {
    clearTimeout(this.timer);
    const { run } = this;
    const { session } = this.playback;
    if (!run) return;
    if (session !== run.session) this.run = undefined;
    if (!this.run || (session?.status !== 'playing' && session?.status !== 'paused')) return this.clearHighlight(run);
    if (run.mode === 'released') return;

    const speed = session.clock?.speed ?? 1;
    const positionMs = positionOf(session) + LEAD_MS * speed;
    const chapter = cueIndexAt(run.cues, positionMs);
    const next = run.cues[chapter + 1];
    if (chapter !== run.chapter) void this.show(run, chapter);
    if (next && session.status === 'playing')
      this.timer = setTimeout(() => this.keepStep(), (next.atMs - positionMs) / speed);
    // Loaded ahead, so that a slow file system does not make the next one late.
    if (next) void run.finder.open(next);
  }

  private async show(run: Run, chapter: number): Promise<void> {
    const cue = run.cues[chapter];
    if (!cue) return this.clearHighlight(run);
    run.chapter = chapter;
    const isStillDue = (): boolean => this.run === run && run.chapter === chapter;
    const document = await run.finder.open(cue);
    if (!isStillDue()) return;
    const finding = run.finder.find(cue, document);
    const editor = document && (await this.open(document));
    if (!isStillDue()) return;
    if (editor) this.spotlight.show(editor, finding, cue.range[0]);
    else this.spotlight.clear();
    run.doubt = finding.verdict === 'sure' ? undefined : { chapter, verdict: finding.verdict };
    this.changes.fire();
  }

  private async open(document: vscode.TextDocument): Promise<vscode.TextEditor | undefined> {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    const visible = [activeTextEditor, ...visibleTextEditors].find((editor) => editor?.document === document);
    if (visible) return visible;
    this.expected = document;
    this.pendingMoves++;
    const editor = await vscode.window
      .showTextDocument(document, { preview: true, preserveFocus: true })
      .then(undefined, () => undefined);
    this.pendingMoves--;
    return editor;
  }
}
