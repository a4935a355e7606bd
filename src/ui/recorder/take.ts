import type { Bytes } from '../../core/basics/bytes';
import { DAY_MS, KEPT_DAYS } from '../../core/basics/limits';
import { joinSpans } from '../../core/cues/spans';
import { createNoteFile } from '../../core/note/noteFile';
import { toPeaks } from '../../core/note/peaks';
import type { Details } from '../../core/protocol/messages';
import type { Parcel } from '../../core/protocol/parcel';

/** Out of 255. A quiet room is above this; a muted microphone is not. */
export const SILENCE_LEVEL = 0;

export interface TakeDetails extends Details {
  author: string;
}

/** Everything about a take but its sound. */
export interface TakeInfo {
  id: string;
  startedAtMs: number;
  project: string;
  details: TakeDetails;
  copiedAtMs?: number;
  discardedAtMs?: number;
}

/** About half a second of a take: the unit in which it is encoded and kept. */
export interface Chunk {
  mp3: Bytes;
  /** The loudness of each block of samples. */
  levels: Bytes;
  durationMs: number;
  /** The wall-clock time of its start. The encoder's last frames have none. */
  startMs?: number;
}

/** A recording that is not yet saved. */
export interface Take {
  info: TakeInfo;
  chunks: Chunk[];
}

/** A take that was neither copied nor discarded never expires. */
export function hasExpired({ info }: Take, nowMs: number): boolean {
  const sinceMs = info.discardedAtMs ?? info.copiedAtMs;
  return sinceMs !== undefined && nowMs - sinceMs > KEPT_DAYS * DAY_MS;
}

export function durationOf({ chunks }: Take): number {
  return chunks.reduce((sum, chunk) => sum + chunk.durationMs, 0);
}

export function isSilent({ chunks }: Take): boolean {
  return chunks.every(({ levels }) => levels.every((level) => level <= SILENCE_LEVEL));
}

export function audioOf({ chunks }: Take): Bytes[] {
  return chunks.map((chunk) => chunk.mp3);
}

export function peaksOf({ chunks }: Take): Bytes {
  return toPeaks(chunks.flatMap((chunk) => [...chunk.levels]));
}

export function toParcel(take: Take): Parcel {
  const { id, startedAtMs, details } = take.info;
  const tags = {
    author: details.author.trim(),
    title: details.title.trim(),
    text: details.text.trim(),
    pictures: details.pictures,
    recordedAtMs: startedAtMs,
    peaks: peaksOf(take),
    spans: joinSpans(take.chunks.flatMap(({ startMs, durationMs }) => (startMs ? { startMs, durationMs } : []))),
  };
  return { id, file: createNoteFile(audioOf(take), tags) };
}
