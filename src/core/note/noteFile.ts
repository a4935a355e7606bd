import { type Bytes, concatBytes, hasTextAt } from '../basics/bytes';
import { type AudioFormat, readContainer } from './containers';
import { unwrapEnvelope } from './envelope';
import { type Id3Frame, readId3, writeId3 } from './id3';
import { findMp3Stream, firstStrayFrame, holdsMp3 } from './mp3Frames';
import { isOtherFormat } from './mp3Proof';
import { changeTags, FORMAT_VERSION, type NoteTags, readId3v1, readTags } from './tags';

export const MP3_MIME_TYPE = 'audio/mpeg';

export interface Note extends AudioFormat {
  /** What a player needs: without envelope or tags. */
  audio: Bytes;
  tags: NoteTags;
  /** Whether the original extension stored it. */
  hasEnvelope: boolean;
  /** Whether an MP3 ends inside a frame, or has fewer than its encoder counted. */
  isCutShort: boolean;
  /** What an edit must carry over: every ID3v2 frame, stray audio before the first damage, and whatever follows the audio. */
  frames: Id3Frame[];
  leader: Bytes;
  trailer: Bytes;
}

export type NoteFileProblem = 'empty' | 'lfs-pointer' | 'not-audio';

/** Reads a note by its content, whatever its file is called. */
export function readNoteFile(file: Bytes): Note | NoteFileProblem {
  const upload = unwrapEnvelope(file);
  const bytes = upload ?? file;
  if (bytes.length === 0) return 'empty';
  if (hasTextAt(bytes, 0, 'version https://git-lfs')) return 'lfs-pointer';

  const hasEnvelope = upload !== undefined;
  const id3 = readId3(bytes);
  const frames = id3?.frames ?? [];
  const afterTag = bytes.subarray(id3?.declaredEnd);
  const container = readContainer(afterTag);
  if (container) {
    return {
      ...container,
      audio: afterTag,
      tags: { ...container.tags, ...readTags(frames) },
      hasEnvelope,
      isCutShort: false,
      frames,
      leader: new Uint8Array(),
      trailer: new Uint8Array(),
    };
  }

  const { framesEnd = 0, declaredEnd = 0 } = id3 ?? {};
  // The second search is for a broken tag whose last frame claims the audio.
  const stream = findMp3Stream(bytes, framesEnd) ?? (id3 && findMp3Stream(bytes, 0));
  if (!stream) return 'not-audio';
  const tagEnd = Math.min(stream.start, declaredEnd <= stream.start ? declaredEnd : framesEnd);
  const rest = bytes.subarray(tagEnd);
  if (stream.start > tagEnd && (isOtherFormat(rest) || (!id3 && !holdsMp3(rest)))) return 'not-audio';
  const trailer = bytes.subarray(stream.end);
  const intactFrames = stream.start < framesEnd ? (readId3(bytes.subarray(0, stream.start))?.frames ?? []) : frames;
  const hasTags = Object.keys(readTags(intactFrames)).length > 0;
  const mp3Frames = hasTags ? intactFrames : changeTags(intactFrames, readId3v1(trailer));
  return {
    mimeType: MP3_MIME_TYPE,
    codec: 'MP3',
    durationMs: stream.durationMs,
    audio: bytes.subarray(stream.start, stream.end),
    tags: readTags(mp3Frames),
    hasEnvelope,
    isCutShort: trailer[0] === 0xff || stream.lacksFrames,
    frames: mp3Frames,
    leader: bytes.subarray(firstStrayFrame(bytes, tagEnd, stream.start), stream.start),
    trailer,
  };
}

export function isMp3(note: Pick<AudioFormat, 'mimeType'>): boolean {
  return note.mimeType === MP3_MIME_TYPE;
}

/** A new note of the current format around freshly encoded MP3 audio. */
export function createNoteFile(audioParts: readonly Bytes[], tags: NoteTags): Bytes {
  const formatVersion = tags.formatVersion ?? FORMAT_VERSION;
  return concatBytes([writeId3(changeTags([], { ...tags, formatVersion })), ...audioParts]);
}

/** An MP3 note with `changes` made to its tags. The audio and every other tag stay byte for byte. */
export function retagNoteFile(note: Note, changes: NoteTags): Bytes {
  const formatVersion = changes.formatVersion ?? note.tags.formatVersion ?? FORMAT_VERSION;
  return concatBytes([
    writeId3(changeTags(note.frames, { ...changes, formatVersion })),
    note.leader,
    note.audio,
    note.trailer,
  ]);
}
