import { type Bytes, fromBase64, hasTextAt, latin1, toBase64 } from '../basics/bytes';
import { MAX_PICTURES } from '../basics/limits';
import { type Cue, parseCues } from '../cues/cue';
import { parseSpans, type Span } from '../cues/spans';
import { type Transcript, TRANSCRIPT_STATES, type TranscriptState } from '../transcript/transcript';
import type { Id3Frame } from './id3';
import { newFrame, takeString } from './id3Text';
import { asPicture, type Picture } from './picture';
import { readTranscript, writeTranscript } from './transcriptFrames';

export const FORMAT_VERSION = '1';

interface AllTags {
  formatVersion: string;
  author: string;
  recordedAtMs: number;
  title: string;
  text: string;
  peaks: Bytes;
  pictures: Picture[];
  cues: Cue[];
  transcript: Transcript;
  /** Absent for a transcript that another tool or a person wrote. */
  transcriptState: TranscriptState;
  /** Only on the way from the recorder: saving turns them into cues. */
  spans: Span[];
}

/** Every tag is optional to a reader, and all of them are untrusted. */
export type NoteTags = Partial<AllTags>;

/** How one tag maps to frames. A frame that no field owns survives every edit. */
interface Field<T> {
  owns(frame: Id3Frame): boolean;
  read(first: Id3Frame, all: Id3Frame[]): T | undefined;
  write(value: T): Id3Frame[];
}

const MAX_PEAKS = 4096;
const same = (text: string): string => text;
/** Players keep their own data in comments with a description, such as iTunNORM. */
const COMMENT = describedField('COMM', 'und', '', same, same);
const FFMPEG_COMMENT = describedField('TXXX', '', 'comment', same, same);

const FIELDS: { [Name in keyof AllTags]: Field<AllTags[Name]> } = {
  formatVersion: userField('format', same, same),
  author: textField('TPE1', same, same),
  recordedAtMs: textField('TDRC', parseTime, (epochMs) => new Date(epochMs).toISOString().slice(0, 19)),
  title: textField('TIT2', same, same),
  text: {
    owns: (frame) => COMMENT.owns(frame) || FFMPEG_COMMENT.owns(frame),
    read: (first, all) => {
      const comment = all.find(({ id }) => id === 'COMM');
      return comment ? COMMENT.read(comment, all) : FFMPEG_COMMENT.read(first, all);
    },
    write: (text) => COMMENT.write(text),
  },
  peaks: userField('peaks', (base64) => fromBase64(base64)?.subarray(0, MAX_PEAKS), toBase64),
  cues: userField('cues', parseCues, JSON.stringify),
  spans: userField('spans', parseSpans, JSON.stringify),
  transcript: {
    owns: ({ id }) => id === 'USLT' || id === 'SYLT',
    read: (_, all) => readTranscript(all),
    write: writeTranscript,
  },
  transcriptState: userField('transcript', (text) => TRANSCRIPT_STATES.find((state) => state === text), same),
  pictures: {
    owns: (frame) => frame.id === 'APIC' && pictureIn(frame) !== undefined,
    read: (_, all) => all.slice(0, MAX_PICTURES).flatMap((frame) => pictureIn(frame) ?? []),
    // ID3 wants each picture's description to differ, so they are numbered.
    write: (pictures) =>
      pictures.map(({ mimeType, bytes }, index) => newFrame('APIC', `${mimeType}\0\0${index + 1}\0`, bytes)),
  },
};

const TAG_NAMES = Object.keys(FIELDS) as (keyof AllTags)[];

export function readTags(frames: readonly Id3Frame[]): NoteTags {
  const tags: NoteTags = {};
  const read = <Name extends keyof AllTags>(name: Name): void => {
    const owned = frames.filter((frame) => isOwnedBy(name, frame));
    const value = owned[0] && FIELDS[name].read(owned[0], owned);
    if (value !== undefined && value !== '') tags[name] = value;
  };
  TAG_NAMES.forEach(read);
  return tags;
}

/** Replaces the tags that `changes` names; an undefined or empty one is removed. */
export function changeTags(frames: readonly Id3Frame[], changes: NoteTags): Id3Frame[] {
  const changed = TAG_NAMES.filter((name) => name in changes);
  const write = <Name extends keyof AllTags>(name: Name): Id3Frame[] => {
    const value: AllTags[Name] | undefined = changes[name];
    return value === undefined || value === '' ? [] : FIELDS[name].write(value);
  };
  const kept = frames.filter((frame) => !changed.some((name) => isOwnedBy(name, frame)));
  return [...changed.flatMap(write), ...kept, ...('recordedAtMs' in changes ? yearAsRelease(frames) : [])];
}

/** A bare year must make way for the time of recording, and is kept as the year of release. */
function yearAsRelease(frames: readonly Id3Frame[]): Id3Frame[] {
  const year = frames.find((frame) => isOwnedBy('recordedAtMs', frame));
  const isLost = year && FIELDS.recordedAtMs.read(year, []) === undefined && !frames.some(({ id }) => id === 'TDRL');
  return isLost ? [{ ...year, id: 'TDRL' }] : [];
}

/** The fixed-width tag that old encoders append. */
export function readId3v1(bytes: Bytes): NoteTags {
  const start = bytes.length - 128;
  if (!hasTextAt(bytes, start, 'TAG')) return {};
  const tags: NoteTags = {};
  for (const [name, offset] of [
    ['title', 3],
    ['author', 33],
    ['text', 97],
  ] as const) {
    const value = latin1(bytes, start + offset, start + offset + 30)
      .split('\0')[0]
      ?.trim();
    if (value) tags[name] = value;
  }
  return tags;
}

function isOwnedBy(name: keyof AllTags, frame: Id3Frame): boolean {
  return frame.formatFlags === 0 && FIELDS[name].owns(frame);
}

type Parse<T> = (text: string) => T | undefined;
type Print<T> = (value: T) => string;

function textField<T>(id: string, parse: Parse<T>, print: Print<T>): Field<T> {
  return {
    owns: (frame) => frame.id === id,
    read: ({ data }) => parse(takeString(data.subarray(1), data[0])[0]),
    write: (value) => [newFrame(id, withoutTerminators(print(value)))],
  };
}

function userField<T>(name: string, parse: Parse<T>, print: Print<T>): Field<T> {
  return describedField('TXXX', '', `voice-annotation:${name}`, parse, print);
}

function describedField<T>(
  id: string,
  language: string,
  description: string,
  parse: Parse<T>,
  print: Print<T>,
): Field<T> {
  const split = ({ data }: Id3Frame): [string, Bytes] => takeString(data.subarray(1 + language.length), data[0]);
  return {
    owns: (frame) => frame.id === id && split(frame)[0].toLowerCase() === description,
    read: (frame) => parse(takeString(split(frame)[1], frame.data[0])[0]),
    write: (value) => [newFrame(id, `${language}${description}\0${withoutTerminators(print(value))}`)],
  };
}

function withoutTerminators(text: string): string {
  return text.replaceAll('\0', '');
}

function pictureIn({ data }: Id3Frame): Picture | undefined {
  const [, afterMimeType] = takeString(data.subarray(1));
  return asPicture(takeString(afterMimeType.subarray(1), data[0])[1]);
}

/** A bare year or month, as music files have, is no time of recording. */
export function parseTime(text: string): number | undefined {
  const [, day, time = '00:00', hours, minutes = '00'] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)(?:\.\d+)?(?:([+-]\d\d):?(\d\d)?)?)?/.exec(text) ?? [];
  const epochMs = day === undefined ? NaN : Date.parse(`${day}T${time}${hours ? `${hours}:${minutes}` : 'Z'}`);
  return Number.isNaN(epochMs) ? undefined : epochMs;
}
