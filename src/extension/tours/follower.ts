import * as vscode from 'vscode';
import { type Cue, cueIndexAt } from '../../core/cues/cue';
import type { Following } from '../../core/protocol/messages';
import type { NoteIndex } from '../notes/noteIndex';
import { type Playback, positionOf } from '../playback/playback';
import { CueFinder } from './cueFinder';
import { Spotlight } from './spotlight';

/** One playing of a note that the editor goes along with. */
interface Tour {
  requestId: number;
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
  private tour?: Tour;
  private origin?: { uri: vscode.Uri; viewColumn?: vscode.ViewColumn; selection: vscode.Selection; top?: vscode.Range };
  /** The document that this last asked for: any other that becomes active is the listener's choice. */
  private expected?: vscode.TextDocument;
  private pendingMoves = 0;
  private timer?: ReturnType<typeof setTimeout>;
  private readonly spotlight = new Spotlight();
  private readonly changes = new vscode.EventEmitter<void>();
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
        if (isListeners && textEditor === window.activeTextEditor) this.letGo();
      }),
      window.onDidChangeActiveTextEditor(
        (editor) => !this.pendingMoves && editor?.document !== this.expected && this.letGo(),
      ),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0 && document === window.activeTextEditor?.document) this.letGo();
      }),
    );
  }

  get state(): Following {
    return { mode: this.tour?.mode ?? 'off', canGoBack: this.origin !== undefined, doubt: this.tour?.doubt };
  }

  /** Follows the note in the player from wherever it is, or takes it up again. */
  follow(): void {
    const { session } = this.playback;
    const cues = session?.stored.note.tags.cues;
    if (!session || !cues?.length) return;
    const editor = vscode.window.activeTextEditor;
    if (this.tour?.requestId !== session.requestId) {
      const finder = new CueFinder(cues, session.reference.uri, this.index);
      this.tour = { requestId: session.requestId, cues, finder, mode: 'following' };
      this.origin = undefined;
    }
    this.origin ??= editor && {
      uri: editor.document.uri,
      viewColumn: editor.viewColumn,
      selection: editor.selection,
      top: editor.visibleRanges[0],
    };
    Object.assign(this.tour, { mode: 'following', chapter: undefined });
    this.expected = editor?.document;
    this.keepStep();
    this.changes.fire();
  }

  async goBack(): Promise<void> {
    const { origin } = this;
    this.origin = undefined;
    this.letGo();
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
    vscode.Disposable.from(this.listeners, this.spotlight, this.changes).dispose();
  }

  private letGo(): void {
    if (this.tour?.mode !== 'following') return;
    this.tour.mode = 'released';
    this.darken(this.tour);
  }

  private darken(tour: Tour): void {
    clearTimeout(this.timer);
    tour.chapter = tour.doubt = undefined;
    this.spotlight.clear();
    this.changes.fire();
  }

  /** The view reports only when its clock jumps or stops, so a timer covers the time between. */
  private keepStep(): void {
    clearTimeout(this.timer);
    const { tour } = this;
    const { session } = this.playback;
    if (!tour) return;
    if (session?.requestId !== tour.requestId) this.tour = undefined;
    if (!this.tour || (session?.status !== 'playing' && session?.status !== 'paused')) return this.darken(tour);
    if (tour.mode === 'released') return;

    const speed = session.clock?.speed ?? 1;
    const positionMs = positionOf(session) + LEAD_MS * speed;
    const chapter = cueIndexAt(tour.cues, positionMs);
    const next = tour.cues[chapter + 1];
    if (chapter !== tour.chapter) void this.show(tour, chapter);
    if (next && session.status === 'playing')
      this.timer = setTimeout(() => this.keepStep(), (next.atMs - positionMs) / speed);
    // Loaded ahead, so that a slow file system does not make the next one late.
    if (next) void tour.finder.open(next);
  }

  private async show(tour: Tour, chapter: number): Promise<void> {
    const cue = tour.cues[chapter];
    if (!cue) return this.darken(tour);
    tour.chapter = chapter;
    const isStillDue = (): boolean => this.tour === tour && tour.chapter === chapter;
    const document = await tour.finder.open(cue);
    if (!isStillDue()) return;
    const finding = tour.finder.find(cue, document);
    const editor = document && (await this.open(document));
    if (!isStillDue()) return;
    if (editor) this.spotlight.show(editor, finding, cue.range[0]);
    else this.spotlight.clear();
    tour.doubt = finding.verdict === 'sure' ? undefined : { chapter, verdict: finding.verdict };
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
