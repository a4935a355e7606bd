import { latin1, viewOf } from '../basics/bytes';
import { type NoteTags, parseTime } from './tags';

/** What the containers call each tag, in lower case and best first. */
const KEYS = {
  title: ['title', '©nam', 'titl', 'inam', 'name', 'displayname'],
  author: ['artist', '©art', 'iart', 'author', '©aut', 'auth', 'performer', 'perf', 'albumartist', 'aart'],
  text: ['comment', 'comments', '©cmt', 'icmt', 'anno', 'description', 'desc', '©des', 'dscp'],
  time: ['date_recorded', 'creationdate', 'date', '©day', 'icrd', 'creation_time'],
};
const KNOWN_KEYS = new Set(Object.values(KEYS).flat());
const MAX_VALUE_BYTES = 65_536;
export const MAX_KEY_BYTES = 64;

/** Gathers a container's own tags. Of two with one key, the first counts. */
export class ContainerTags {
  private readonly values = new Map<string, string>();
  /** When the container says that it was made, which counts if no tag has a time. */
  createdAtMs = 0;

  add(name: string, value: Uint8Array): void {
    const key = name.toLowerCase();
    if (KNOWN_KEYS.has(key) && !this.values.has(key)) this.values.set(key, decode(value.subarray(0, MAX_VALUE_BYTES)));
  }

  /** Reads as many as are there. */
  addVorbisComments(block: Uint8Array): void {
    const view = viewOf(block);
    const numberAt = (offset: number): number => (offset + 4 <= block.length ? view.getUint32(offset, true) : 0);
    let offset = 8 + numberAt(0);
    for (let count = numberAt(offset - 4); count > 0 && offset < block.length; count--) {
      const end = offset + 4 + numberAt(offset);
      const comment = block.subarray(offset + 4, end);
      const equals = comment.subarray(0, MAX_KEY_BYTES).indexOf(0x3d);
      if (equals > 0) this.add(latin1(comment, 0, equals), comment.subarray(equals + 1));
      offset = end;
    }
  }

  read(): NoteTags {
    const valuesOf = (keys: string[]): string[] => keys.map((key) => this.values.get(key) ?? '');
    const tags: NoteTags = {};
    for (const name of ['title', 'author', 'text'] as const) {
      const value = valuesOf(KEYS[name]).find(Boolean);
      if (value) tags[name] = value;
    }
    // A writer with no clock leaves zero, and ID3 has four digits for the year.
    const isSet = this.createdAtMs > 0 && this.createdAtMs < Date.UTC(10_000, 0);
    const recordedAtMs = [...valuesOf(KEYS.time).map(parseTime), isSet ? this.createdAtMs : undefined].find(Boolean);
    return recordedAtMs ? { ...tags, recordedAtMs } : tags;
  }
}

/** WAV and AIFF name no encoding, so what is not UTF-8 is taken for Latin-1. */
function decode(bytes: Uint8Array): string {
  const encoding = { þÿ: 'utf-16be', ÿþ: 'utf-16le' }[latin1(bytes, 0, 2)];
  const text = new TextDecoder(encoding).decode(bytes, { stream: bytes.length === MAX_VALUE_BYTES });
  return (!encoding && text.includes('\ufffd') ? latin1(bytes) : text).replace(/\0[^]*/, '').trim();
}
