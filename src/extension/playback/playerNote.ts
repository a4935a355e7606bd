import type * as vscode from 'vscode';
import type { NoteTags } from '../../core/note/tags';
import { type Details, isStreamable, type MessageOf, type PlayerNote, type ToView } from '../../core/protocol/messages';
import { bylineOf } from '../notes/noteLabels';
import type { StoredNote } from '../notes/storedNote';
import { baseName, displayPath, fileBehind, isInWorkspace } from '../host/uris';

/** Seconds of sound at any bit rate, and quick to send. */
const OPENING_BYTES = 64 * 1024;

export function detailsOf({ title = '', text = '', pictures = [] }: NoteTags): Details {
  return { title, text, pictures };
}

export function toPlayerNote({ id, note }: StoredNote, source?: vscode.Uri): PlayerNote {
  const file = source && fileBehind(source);
  return {
    ...detailsOf(note.tags),
    byline: bylineOf(id, note.tags),
    markerPath: file ? (isInWorkspace(file) ? displayPath(file) : baseName(file)) : '',
    durationMs: note.durationMs,
    peaks: note.tags.peaks,
    chapters: (note.tags.cues ?? []).map(({ atMs, path, range: [line], text }) => ({ atMs, path, line, text })),
    mimeType: note.mimeType,
    audio: note.audio,
  };
}

/** The time that a message takes grows with its size, so the first one leaves out what can come later. */
export function openingOf(note: PlayerNote, canStreamMp3: boolean): Pick<MessageOf<ToView, 'play'>, 'note' | 'lacks'> {
  const { audio, pictures } = note;
  const isStreamed = canStreamMp3 && isStreamable(note) && audio.length > 2 * OPENING_BYTES;
  if (!isStreamed && pictures.length === 0) return { note, lacks: 'nothing' };
  // A copy, since VS Code sends the whole buffer behind a view of it.
  const opening = audio.slice(0, isStreamed ? OPENING_BYTES : undefined);
  return { note: { ...note, audio: opening, pictures: [] }, lacks: isStreamed ? 'audio' : 'pictures' };
}
