import type { Bytes } from '../basics/bytes';
import { type Location, locationKey } from '../basics/location';
import { type Entry, type FileStat, type FileSystem, versionOf } from './fileSystem';

// There are two kinds of cache. docs/architecture.md says who holds which, and for how long.

interface Answers {
  stat?: Promise<FileStat | undefined>;
  listing?: Promise<readonly Entry[] | undefined>;
  /** The listing's names in lower case, since the file system may ignore case. */
  names?: Set<string>;
  below?: Map<string, Answers>;
}

/** One moment's view of a file system: each `stat` and `list` is asked once. Stale until told by `forget`. */
export class Snapshot implements FileSystem {
  private readonly top: Answers = {};

  readonly readInParts: FileSystem['readInParts'];
  readonly readAtOnce: FileSystem['readAtOnce'];

  constructor(private readonly files: FileSystem) {
    this.readInParts = files.readInParts?.bind(files);
    this.readAtOnce = files.readAtOnce?.bind(files);
  }

  stat(uri: Location): Promise<FileStat | undefined> {
    const answers = this.answersAbout(uri);
    return answers ? (answers.stat ??= this.files.stat(uri)) : Promise.resolve(undefined);
  }

  async list(uri: Location): Promise<readonly Entry[] | undefined> {
    const answers = this.answersAbout(uri);
    if (!answers) return undefined;
    const listing = (answers.listing ??= this.files.list(uri));
    const entries = await listing;
    if (entries?.length && answers.listing === listing)
      answers.names ??= new Set(entries.map(({ name }) => name.toLowerCase()));
    return entries;
  }

  read(uri: Location): Promise<Bytes | undefined> {
    return this.files.read(uri);
  }

  /** Drops what a change at `uri` makes stale: the answers about it, the folders above it and all below it. */
  forget(uri: Location): void {
    let answers: Answers | undefined = this.top;
    for (const name of namesOf(uri)) {
      answers = answers?.below?.get(name);
      if (answers) answers.stat = answers.listing = answers.names = undefined;
    }
    answers?.below?.clear();
  }

  /** Undefined if a listing has already shown that nothing is there. */
  private answersAbout(uri: Location): Answers | undefined {
    let answers = this.top;
    for (const name of namesOf(uri)) {
      if (answers.names?.has(name.toLowerCase()) === false) return undefined;
      let next = (answers.below ??= new Map<string, Answers>()).get(name);
      if (!next) answers.below.set(name, (next = {}));
      answers = next;
    }
    return answers;
  }
}

function namesOf(uri: Location): string[] {
  return locationKey(uri).split('/').slice(0, -1);
}

/** What was made of files' contents. An entry is stale once its file's time or size changes. */
export class FileCache<T> {
  /** The least recently used comes first. */
  private readonly entries = new Map<string, { version: string; sizeBytes: number; value: Promise<T> }>();
  private totalBytes = 0;

  constructor(
    private readonly maxCount: number,
    private readonly maxBytes = Infinity,
  ) {}

  get(uri: Location, stat: FileStat, make: () => Promise<T>): Promise<T> {
    const [key, version] = [locationKey(uri), versionOf(stat)];
    const known = this.drop(key);
    const entry = known?.version === version ? known : { version, sizeBytes: stat.sizeBytes, value: make() };
    if (entry !== known) entry.value.catch(() => this.entries.get(key) === entry && this.drop(key));
    this.entries.set(key, entry);
    this.totalBytes += entry.sizeBytes;
    for (const oldest of this.entries.keys()) {
      if (this.entries.size <= this.maxCount && this.totalBytes <= this.maxBytes) break;
      this.drop(oldest);
    }
    return entry.value;
  }

  /** For our own writes: a quick one can leave both the time and the size as they were. */
  forget(uri: Location): void {
    this.drop(locationKey(uri));
  }

  private drop(key: string): { version: string; sizeBytes: number; value: Promise<T> } | undefined {
    const entry = this.entries.get(key);
    this.entries.delete(key);
    this.totalBytes -= entry?.sizeBytes ?? 0;
    return entry;
  }
}
