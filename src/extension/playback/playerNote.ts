import { baseName, type Location } from '../../core/basics/location';
import { firstWordsOf } from '../../core/note/label';
import type { NoteTags } from '../../core/note/tags';
import type { Details, PlayerNote } from '../../core/protocol/messages';
import type { StoredNote } from '../../core/workspace/readNote';
import { displayPath, fileBehind, rootOf } from '../host/uris';
import { bylineOf, transcriptLabelOf } from '../notes/noteLabels';

export function detailsOf({ title = '', text = '', pictures = [] }: NoteTags): Details {
  return { title, text, pictures };
}

export function toPlayerNote({ id, note }: StoredNote, source?: Location): PlayerNote {
  const file = source && fileBehind(source);
  return {
    ...detailsOf(note.tags),
    title: note.tags.title ?? firstWordsOf(note.tags),
    transcript: note.tags.transcript && { ...note.tags.transcript, label: transcriptLabelOf(note.tags) },
    byline: bylineOf(id, note.tags),
    markerPath: file ? (rootOf(file) ? displayPath(file) : baseName(file)) : '',
    durationMs: note.durationMs,
    peaks: note.tags.peaks,
    chapters: (note.tags.cues ?? []).map(({ atMs, path, range: [line], text }) => ({ atMs, path, line, text })),
    mimeType: note.mimeType,
    audio: note.audio,
  };
}
