import fs from 'node:fs';
import path from 'node:path';
import type { Bytes } from '../core/basics/bytes';
import { MB } from '../core/basics/limits';
import type { Location } from '../core/basics/location';
import type { Entry, FileStat, FileSystem, FileType } from '../core/workspace/fileSystem';

const IS_WINDOWS = process.platform === 'win32';

export function toLocation(file: string): Location {
  const full = path.resolve(file);
  if (!IS_WINDOWS) return { scheme: 'file', authority: '', path: full };
  const [, authority = '', rest = `/${full}`] = /^\\\\([^\\]+)(.*)$/.exec(full) ?? [];
  return { scheme: 'file', authority, path: rest.replaceAll('\\', '/') };
}

export function toPath(location: Location): string {
  if (!IS_WINDOWS) return location.path;
  return path.normalize(location.authority ? `//${location.authority}${location.path}` : `${location.path.slice(1)}/.`);
}

/** From the current folder, with forward slashes on every system. */
export function displayPath(location: Location): string {
  return path.relative('.', toPath(location)).split(path.sep).join('/') || '.';
}

/** A script written on Windows may be run elsewhere. */
export function resolveArgument(given: string): string {
  return path.resolve(fs.existsSync(given) ? given : given.replaceAll('\\', '/'));
}

/** The disk, read by blocking calls, which are several times quicker. A link that leads out of `allowed` is not there. */
export class Disk implements FileSystem {
  private readonly allowedFolders = new Map<string, boolean>();
  /** Saves a second `lstat` before a note is read. */
  private readonly knownFiles = new Set<string>();
  private readonly buffer = new Uint8Array(MB);

  /** `allowed` are real paths. */
  constructor(private readonly allowed: readonly string[]) {}

  stat(uri: Location): Promise<FileStat | undefined> {
    return unlessMissing(uri, (file) => this.statOf(file));
  }

  list(uri: Location): Promise<Entry[] | undefined> {
    return unlessMissing(uri, (folder) => {
      if (!this.statOf(folder) || !this.mayEnter(folder)) return undefined;
      return fs.readdirSync(folder, { withFileTypes: true }).map((entry) => ({
        name: entry.name,
        ...(entry.isSymbolicLink()
          ? this.typeOfLink(path.join(folder, entry.name))
          : { kind: kindOf(entry), isLink: false }),
      }));
    });
  }

  read(uri: Location): Promise<Bytes | undefined> {
    // Opening a pipe would never end.
    return unlessMissing(uri, (file) =>
      this.knownFiles.has(file) || this.statOf(file)?.kind === 'file' ? fs.readFileSync(file) : undefined,
    );
  }

  readAtOnce(uri: Location): Uint8Array | undefined {
    const { buffer } = this;
    let descriptor: number | undefined;
    try {
      descriptor = fs.openSync(toPath(uri), 'r');
      for (let length = 0, added; length < buffer.length; length += added) {
        added = fs.readSync(descriptor, buffer, length, buffer.length - length, null);
        if (added === 0) return buffer.subarray(0, length);
      }
    } catch {
      // The usual way tells what is wrong.
    } finally {
      if (descriptor !== undefined) fs.closeSync(descriptor);
    }
    return undefined;
  }

  *readInParts(uri: Location): Generator<Uint8Array> {
    const [descriptor, buffer] = [fs.openSync(toPath(uri), 'r'), new Uint8Array(MB)];
    try {
      for (let length; (length = fs.readSync(descriptor, buffer)) > 0;) yield buffer.subarray(0, length);
    } finally {
      fs.closeSync(descriptor);
    }
  }

  private statOf(file: string): FileStat | undefined {
    const own = fs.lstatSync(file, { throwIfNoEntry: false });
    // Node garbles a name that is not UTF-8, and then cannot find it.
    if (!own && path.basename(file).includes('\ufffd')) throw new Error('its name is not UTF-8');
    const isLink = own?.isSymbolicLink() ?? false;
    if (!own || !this.mayEnter(isLink ? file : path.dirname(file))) return undefined;
    const stat = isLink ? fs.statSync(file) : own;
    if (stat.isFile()) this.knownFiles.add(file);
    return { kind: kindOf(stat), isLink, sizeBytes: stat.size, modifiedAtMs: stat.mtimeMs };
  }

  private typeOfLink(file: string): FileType {
    try {
      return { kind: this.statOf(file)?.kind ?? 'other', isLink: true };
    } catch {
      return { kind: 'other', isLink: true };
    }
  }

  /** The model's own rules say which paths outside are looked at, so only links are judged here. */
  private mayEnter(folder: string): boolean {
    let isAllowed = this.allowedFolders.get(folder);
    if (isAllowed === undefined) {
      const real = fs.realpathSync.native(folder);
      isAllowed =
        real === folder ||
        this.allowed.some((each) => !/^\.\.($|[\\/])|^([a-z]:)?[\\/]/i.test(path.relative(each, real)));
      this.allowedFolders.set(folder, isAllowed);
    }
    return isAllowed;
  }
}

function kindOf(entry: fs.Dirent | fs.Stats): FileType['kind'] {
  return entry.isDirectory() ? 'folder' : entry.isFile() ? 'file' : 'other';
}

function unlessMissing<T>(uri: Location, call: (file: string) => T): Promise<T | undefined> {
  try {
    return Promise.resolve(call(toPath(uri)));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    // Node's message goes on with the whole path.
    return code === 'ENOENT' || code === 'ENOTDIR'
      ? Promise.resolve(undefined)
      : Promise.reject(new Error(message.split(', ')[0]));
  }
}
