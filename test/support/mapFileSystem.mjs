import { setImmediate as settle } from 'node:timers/promises';
import { newParsedFiles } from '../../src/core/workspace/workspace.ts';

export const at = (path) => ({ scheme: 'memory', authority: '', path });

/** A writable file system over a Map of paths. A folder exists while something is in it. */
export class MapFileSystem {
  entries = new Map();
  links = new Set();
  /** Folders that list as empty, which is how VS Code reports a failure to list. */
  unlistable = new Set();
  /** Every step so far, such as "read /w/a.js". */
  steps = [];
  /** Is given each step and its index before the step has any effect. */
  failsAt = () => false;
  /** The most bytes that were being read at one time. */
  peakReadBytes = 0;
  #readBytes = 0;
  #clockMs = 0;

  constructor(contents = {}, { movesByCopying = false } = {}) {
    this.movesByCopying = movesByCopying;
    for (const [path, content] of Object.entries(contents)) this.put(path, content);
  }

  /** `sizeBytes` lets a small file pass for a huge one. */
  put(path, content, sizeBytes) {
    const bytes = new Uint8Array(Buffer.from(content));
    this.entries.set(path, { bytes, sizeBytes: sizeBytes ?? bytes.length, modifiedAtMs: ++this.#clockMs });
  }

  remove(path) {
    for (const each of [path, ...this.#below(path)]) this.entries.delete(each);
  }

  count(step) {
    return this.steps.filter((each) => each === step).length;
  }

  async stat({ path }) {
    this.#step('stat', path);
    const { sizeBytes = 0, modifiedAtMs = 0 } = this.entries.get(path) ?? {};
    const type = this.#typeOf(path);
    return type && { ...type, sizeBytes, modifiedAtMs };
  }

  async list({ path }) {
    this.#step('list', path);
    if (this.unlistable.has(path)) return [];
    const names = new Set(this.#below(path).map((each) => each.slice(path.length + 1).split('/')[0]));
    return names.size > 0 ? [...names].map((name) => ({ name, ...this.#typeOf(`${path}/${name}`) })) : undefined;
  }

  async read({ path }) {
    this.#step('read', path);
    const { bytes, sizeBytes = 0 } = this.entries.get(path) ?? {};
    this.peakReadBytes = Math.max(this.peakReadBytes, (this.#readBytes += sizeBytes));
    await settle();
    this.#readBytes -= sizeBytes;
    return bytes?.slice();
  }

  /** Can stop with no file, an empty one or a part of it. */
  async write({ path }, bytes) {
    for (const length of [0, bytes.length - 1001, bytes.length]) {
      this.#step('write', path);
      this.put(path, bytes.subarray(0, Math.max(0, length)));
    }
  }

  async move(from, to) {
    this.#step('move', from.path);
    const entry = this.entries.get(from.path);
    if (!entry || this.entries.has(to.path)) throw new Error(`Cannot move ${from.path} to ${to.path}`);
    if (this.movesByCopying) {
      await this.write(to, entry.bytes);
      return this.delete(from);
    }
    this.entries.set(to.path, entry);
    this.entries.delete(from.path);
  }

  async delete({ path }) {
    this.#step('delete', path);
    if (!this.entries.delete(path)) throw new Error(`${path} is not there`);
  }

  #step(name, path) {
    const step = `${name} ${path}`;
    if (this.failsAt(step, this.steps.push(step) - 1)) throw new Error(`Failed to ${step}`);
  }

  #below(path) {
    return [...this.entries.keys()].filter((each) => each.startsWith(`${path}/`));
  }

  #typeOf(path) {
    const kind = this.entries.has(path) ? 'file' : this.#below(path).length > 0 && 'folder';
    return kind ? { kind, isLink: this.links.has(path) } : undefined;
  }
}

/** A trusted workspace with the one folder /w, no settings and nothing cached. */
export function workspaceOver(files) {
  return {
    files,
    parsed: newParsedFiles(),
    roots: [at('/w')],
    isTrusted: true,
    chosenFolders: [],
    settingsOf: () => ({ dirPath: {}, globalDirPath: {} }),
    isWritable: () => true,
  };
}
