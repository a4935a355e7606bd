import pLimit from 'p-limit';
import * as vscode from 'vscode';
import { equalBytes } from '../../core/basics/bytes';
import { messageOf } from '../../core/basics/format';
import { type Location, locationKey } from '../../core/basics/location';
import { findMarkers } from '../../core/markers/marker';
import type { NoteTags } from '../../core/note/tags';
import { identifiersIn, speller } from '../../core/transcript/spelling';
import { textOf, type Transcript } from '../../core/transcript/transcript';
import { type NoteFile, readNote, type StoredNote } from '../../core/workspace/readNote';
import { documentsOf } from '../host/documents';
import { Emitter } from '../host/events';
import { notify, showBriefly } from '../host/notifications';
import type { PanelChannel } from '../host/panelChannel';
import { toArgument } from '../notes/noteArgument';
import type { Notes } from '../notes/noteIndex';
import { titleOf } from '../notes/noteLabels';
import { describeNoteProblem } from '../notes/problems';
import type { Playback } from '../playback/playback';
import { ModelError } from './download';
import { recognize } from './recognition';
import { chosenModel, describeModelFault, type SpeechModel } from './speechModel';

const { l10n } = vscode;
const NEARBY_LINES = 80;

export interface Job {
  file: NoteFile;
  /** The document with its marker. */
  source?: Location;
  /** A transcript that the user has agreed to lose. */
  mayReplace?: string;
  /** The user asked for this note, and is told even if there is nothing to tell. */
  isAskedFor: boolean;
}

/** Whether a person's work would be lost by transcribing again. */
export function hasWrittenTranscript({ transcript, transcriptState }: NoteTags): boolean {
  return transcript !== undefined && transcriptState !== 'machine';
}

/** Transcribes notes one after another, in the background. The user has agreed to any download by now. */
export class Transcriber implements vscode.Disposable {
  private readonly inTurn = pLimit(1);
  private readonly waiting = new Set<string>();
  private cancellation = new AbortController();
  private isRecording = false;
  private readonly takeChanges = new Emitter();
  private readonly status = vscode.window.createStatusBarItem('transcribing', vscode.StatusBarAlignment.Right);

  constructor(
    private readonly notes: Notes,
    private readonly playback: Playback,
    private readonly view: PanelChannel,
    private readonly context: vscode.ExtensionContext,
  ) {
    const setRecording = (isRecording: boolean): void => {
      this.isRecording = isRecording;
      this.takeChanges.fire();
    };
    view.on('take', ({ take }) => setRecording(['starting', 'recording', 'finishing'].includes(take.state)));
    view.onDidReset(() => setRecording(false));
    this.status.name = l10n.t('Voice note transcription');
    this.status.tooltip = l10n.t('Cancel transcribing');
    this.status.command = 'voiceAnnotation.cancelTranscribing';
  }

  /** Never rejects: it ends in a transcript or a message. */
  async transcribe(job: Job, onProgress?: (fraction: number) => void): Promise<void> {
    const key = locationKey(job.file.uri);
    if (this.waiting.has(key)) return;
    this.waiting.add(key);
    const { signal } = this.cancellation;
    await this.inTurn(async () => {
      const model = await chosenModel(this.context);
      await this.run(job, model, signal, onProgress).catch((error) => this.explain(error, job, model));
    });
    this.waiting.delete(key);
    if (this.waiting.size === 0) this.status.hide();
  }

  /** Also drops the notes that wait. */
  cancel(): void {
    this.cancellation.abort();
    this.cancellation = new AbortController();
    this.takeChanges.fire();
  }

  dispose(): void {
    this.cancel();
    this.status.dispose();
  }

  private async run(
    job: Job,
    model: SpeechModel,
    signal: AbortSignal,
    onProgress?: (fraction: number) => void,
  ): Promise<void> {
    const report = async (fraction: number): Promise<void> => {
      signal.throwIfAborted();
      const more = this.waiting.size > 1 ? ` (+${this.waiting.size - 1})` : '';
      this.status.text = `$(loading~spin) ${l10n.t('Transcribing {0}%', Math.floor(100 * fraction))}${more}`;
      this.status.show();
      onProgress?.(fraction);
      await this.untilNotRecording(signal);
    };
    await report(0);
    await model.prepare(signal, () => this.cancel());
    const stored = await this.read(job.file);
    const heard = await recognize(stored.note, {
      view: this.view,
      extensionUri: this.context.extensionUri,
      model,
      signal,
      onProgress: report,
    });
    if (!heard) {
      const message = l10n.t('No speech was found in "{0}", so it has no transcript.', titleOf(stored.note.tags));
      return job.isAskedFor ? notify('info', message) : showBriefly(message);
    }
    const spell = speller(identifiersIn(await codeAround(stored, job.source)));
    const sentences = [];
    for (const { atMs, text } of heard.sentences) {
      sentences.push({ atMs, text: spell(text) });
      // A long note would hold up the extension host for seconds.
      await new Promise((resolve) => setTimeout(resolve));
    }
    signal.throwIfAborted();
    if (!equalBytes((await this.read(job.file)).note.audio, stored.note.audio))
      throw new Error(l10n.t('Its audio has changed meanwhile.'));
    await this.save(job, { ...heard, sentences }, stored.note.tags);
  }

  private async save(job: Job, transcript: Transcript, atStart: NoteTags): Promise<void> {
    const isGuarded = (tags: NoteTags): boolean =>
      hasWrittenTranscript(tags)
        ? textOf(tags.transcript) !== job.mayReplace
        : tags.transcriptState === 'removed' && atStart.transcriptState !== 'removed';
    const before = await this.notes.store.retag(job.file, (tags) =>
      isGuarded(tags) ? {} : { transcript, transcriptState: 'machine' },
    );
    if (isGuarded(before))
      return notify('info', l10n.t('The transcript of "{0}" was edited meanwhile, and is kept.', titleOf(before)), {
        [l10n.t('Replace it')]: () =>
          this.save({ ...job, mayReplace: textOf(before.transcript) }, transcript, before).catch((error) =>
            notify('error', messageOf(error)),
          ),
      });
    this.playback.refresh(await this.read(job.file));
    showBriefly(l10n.t('Transcript saved.'));
  }

  private async read(file: NoteFile): Promise<StoredNote> {
    const stored = await readNote(this.notes.store.look(), file);
    if (stored.kind !== 'note') throw new Error(describeNoteProblem(stored));
    return stored;
  }

  /** The encoder of a take needs the processor more. */
  private async untilNotRecording(signal: AbortSignal): Promise<void> {
    while (this.isRecording && !signal.aborted)
      await new Promise<void>((resolve) => {
        const listener = this.takeChanges.event(() => resolve(void listener.dispose()));
      });
  }

  private explain(error: unknown, job: Job, { source }: SpeechModel): void {
    const isCancelled = error instanceof Error && error.name === 'AbortError';
    // The notes that wait would only meet the same.
    if (error instanceof ModelError) this.cancel();
    if (isCancelled) return;
    const cause = error instanceof ModelError ? describeModelFault(error.fault, source) : messageOf(error);
    notify('error', l10n.t('The note has no new transcript. {0}', cause), {
      [l10n.t('Retry')]: () =>
        vscode.commands.executeCommand(
          'voiceAnnotation.transcribe',
          toArgument({ id: job.file.id, uri: job.source, file: job.file.uri }),
        ),
      [l10n.t('Open settings')]: () =>
        vscode.commands.executeCommand('workbench.action.openSettings', 'voiceAnnotation.speech'),
    });
  }
}

/** The note's cues, and the lines around its marker, nearest first. */
async function codeAround({ id, note }: StoredNote, source: Location | undefined): Promise<string> {
  const documents = source ? await documentsOf(source).catch(() => []) : [];
  const text = documents.map((document) => document.getText()).join('\n');
  const line = findMarkers(text).find((marker) => marker.id === id)?.line;
  const lines = text.split(/\r\n?|\n/);
  const near =
    line === undefined
      ? []
      : Array.from({ length: NEARBY_LINES }, (_, away) => [lines[line + away], lines[line - away]]).flat();
  return [...(note.tags.cues ?? []).map((cue) => cue.text), ...near].map((each) => each?.slice(0, 1000)).join('\n');
}
