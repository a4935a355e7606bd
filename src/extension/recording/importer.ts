import * as vscode from 'vscode';
import { type Bytes, ownBytes } from '../../core/basics/bytes';
import { formatSize, messageOf } from '../../core/basics/format';
import {
  DURATION_SLACK_MS,
  MAX_DURATION_MINUTES,
  MAX_DURATION_MS,
  MAX_IMPORT_BYTES,
  MAX_NOTE_BYTES,
} from '../../core/basics/limits';
import { baseName, type Location } from '../../core/basics/location';
import { findMarkers } from '../../core/markers/marker';
import { createNoteFile, isMp3, type Note, readNoteFile, retagNoteFile } from '../../core/note/noteFile';
import { isStorableId, newNoteId } from '../../core/note/noteId';
import type { NoteTags } from '../../core/note/tags';
import type { Conversion } from '../../core/protocol/messages';
import { hostFiles, readAsset, readBytes } from '../host/files';
import { notify, withProgress } from '../host/notifications';
import type { PanelChannel } from '../host/panelChannel';
import { describeRequestFailure } from '../host/panelView';
import { quality } from '../host/settings';
import { describeUndecodable } from '../notes/problems';
import type { Author } from '../notes/author';
import type { Arrival, NoteSaver } from './noteSaver';
import { trackPlace } from './place';

const { l10n } = vscode;
/** Room for the tags that importing adds. */
const TAG_ALLOWANCE_BYTES = 4096;
/** Decoding tells of no progress, and the largest file takes a slow machine about a minute. */
const DECODING_TIMEOUT_MS = 3 * 60_000;

/** A file to import: in a file system, dropped from outside, or picked in the view. */
export interface AudioSource {
  name: string;
  sizeBytes(): Promise<number>;
  read(): Thenable<Uint8Array>;
}

export function audioAt(uri: Location): AudioSource {
  return {
    name: baseName(uri),
    sizeBytes: async () => (await hostFiles.stat(uri))?.sizeBytes ?? 0,
    read: () => readBytes(uri),
  };
}

interface Dependencies {
  extensionUri: vscode.Uri;
  view: PanelChannel;
  saver: NoteSaver;
  author: Author;
}

/** Makes an ordinary note from any audio that the host can decode. */
export class Importer {
  constructor(private readonly dependencies: Dependencies) {}

  /** `id` is given to mend a marker whose file is missing. */
  async import(source: AudioSource, arrival: Arrival, id?: string): Promise<void> {
    // A downloaded take keeps its id, so that importing it as well as pasting it makes one note.
    const wantedId = [id, findMarkers(source.name)[0]?.id].find((each) => each !== undefined && isStorableId(each));
    await this.add(source, arrival, { id: wantedId }).catch((error) =>
      notify('error', l10n.t('{0} was not imported. {1}', source.name, messageOf(error))),
    );
  }

  /** Gives the note's id, unless the user cancels or saving fails. Rejects if the audio cannot be made a note. */
  async add(
    source: AudioSource,
    { place, by }: Arrival,
    { id, title }: { id?: string; title?: string },
  ): Promise<string | undefined> {
    const tracked = place && trackPlace(place);
    try {
      const file = await withProgress(l10n.t('Importing {0}', source.name), (progress, signal) => {
        let reportedPercent = 0;
        const report = (percent: number): void => {
          if (percent <= reportedPercent) return;
          progress.report({ increment: percent - reportedPercent });
          reportedPercent = percent;
        };
        // Few steps, and one at once: a bar that keeps moving takes processor time from the encoder.
        report(1);
        return this.toNoteFile(source, signal, (fraction) => report(10 * Math.floor(10 * fraction)));
      });
      const note = file && title ? readNoteFile(file) : undefined;
      const titled = typeof note === 'object' ? retagNoteFile(note, { title }) : file;
      return (
        titled &&
        (await this.dependencies.saver.save(
          { id: id ?? newNoteId(Date.now()), file: titled },
          { place: tracked?.place, by },
        ))
      );
    } finally {
      tracked?.dispose();
    }
  }

  private async toNoteFile(
    source: AudioSource,
    signal: AbortSignal,
    onProgress: (fraction: number) => void,
  ): Promise<Bytes | undefined> {
    const { extensionUri, view, author } = this.dependencies;
    const { bytes, note } = await readAudio(source);
    const isKeptAsItIs = note !== undefined && isMp3(note) && bytes.length <= MAX_NOTE_BYTES - TAG_ALLOWANCE_BYTES;
    // A file that is a note already was finished by its author, who may have left the name out.
    if (isKeptAsItIs && note.tags.formatVersion && note.tags.peaks) return retagNoteFile(note, {});

    const encoder = isKeptAsItIs
      ? undefined
      : { quality: quality(), lameSource: await readAsset(extensionUri, 'dist/lamejs.js') };
    // The extension host has no Web Audio.
    const converting = view.request(
      'convert',
      { audio: note?.audio ?? bytes, encoder },
      { signal, onProgress, timeoutMs: DECODING_TIMEOUT_MS },
    );
    const [answer, name] = await Promise.all([converting, author.name()]);
    if (answer === 'cancelled') return undefined;
    const result: Conversion =
      typeof answer === 'string' ? { outcome: 'failed', reason: describeRequestFailure(answer) } : answer.result;

    const tags: NoteTags = { author: name, recordedAtMs: Date.now(), ...note?.tags };
    if (result.outcome === 'converted') tags.peaks = result.peaks;
    // An MP3 is whole without its waveform.
    if (isKeptAsItIs)
      return retagNoteFile(note, { author: tags.author, recordedAtMs: tags.recordedAtMs, peaks: tags.peaks });
    if (result.outcome === 'converted' && result.mp3) return createNoteFile([result.mp3], tags);
    if (result.outcome === 'failed') throw new Error(result.reason);
    if (result.outcome === 'too-long') throw tooLong();
    throw new Error(note ? describeUndecodable(note.codec) : l10n.t('It is not audio that this host can decode.'));
  }
}

/** `note` is undefined for a format that core does not know, which the host may decode all the same. */
async function readAudio(source: AudioSource): Promise<{ bytes: Bytes; note?: Note }> {
  if ((await source.sizeBytes()) > MAX_IMPORT_BYTES)
    throw new Error(l10n.t('It is over the {0} limit.', formatSize(MAX_IMPORT_BYTES)));
  const bytes = ownBytes(await source.read());
  const note = readNoteFile(bytes);
  if (note === 'empty') throw new Error(l10n.t('It is empty.'));
  if (note === 'lfs-pointer')
    throw new Error(l10n.t('It is a Git LFS pointer. Run "git lfs pull" in a clone to get the file.'));
  if (note === 'not-audio') return { bytes };
  if (note.durationMs > MAX_DURATION_MS + DURATION_SLACK_MS) throw tooLong();
  return { bytes, note };
}

function tooLong(): Error {
  return new Error(l10n.t('It is longer than the {0} minute limit.', MAX_DURATION_MINUTES));
}
