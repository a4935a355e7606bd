const vscode = require('vscode');

const { FileSystemError, FileType } = vscode;

/** Like github.dev's: its own scheme and authority, a round trip for every call, no search and no watcher. */
class RepositoryFileSystem {
  root = { entries: new Map(), mtime: 0 };
  delayMs = 0;
  /** Every call, as `{ operation, path, round }`. Calls of one round were made before any of them was answered. */
  calls = [];
  /** Calls to fail, as `{ operation, pattern }`; the pattern is tried on the path. */
  faults = [];
  clock = 0;
  answeredCount = 0;
  onDidChangeFile = new vscode.EventEmitter().event;

  watch() {
    return { dispose() {} };
  }

  async stat(uri) {
    const { entries, bytes, mtime, claimedSize } = this.find(await this.call('stat', uri));
    return {
      type: entries ? FileType.Directory : FileType.File,
      ctime: 0,
      mtime,
      size: claimedSize ?? bytes?.length ?? 0,
    };
  }

  async readDirectory(uri) {
    const { entries } = this.find(await this.call('readDirectory', uri));
    if (!entries) throw FileSystemError.FileNotADirectory(uri);
    // What VS Code answers for a failed listing of any file system outside this extension host.
    if (this.isFaulty('emptyListing', uri.path)) return [];
    return [...entries].map(([name, node]) => [name, node.entries ? FileType.Directory : FileType.File]);
  }

  async readFile(uri) {
    const { bytes } = this.find(await this.call('readFile', uri));
    if (!bytes) throw FileSystemError.FileIsADirectory(uri);
    return bytes.slice();
  }

  async writeFile(uri, bytes) {
    this.put(await this.call('writeFile', uri), { bytes: bytes.slice() });
  }

  async createDirectory(uri) {
    this.folder((await this.call('createDirectory', uri)).split('/'));
  }

  async delete(uri) {
    this.remove(await this.call('delete', uri));
  }

  async rename(from, to, { overwrite }) {
    const node = this.find(await this.call('rename', from));
    if (!overwrite && this.lookUp(to.path)) throw FileSystemError.FileExists(to);
    this.remove(from.path);
    this.put(to.path, node);
  }

  /** Changes the disk behind the editor's back. */
  put(path, node) {
    const names = path.split('/');
    const name = names.pop();
    this.folder(names).entries.set(name, { mtime: ++this.clock, ...node });
  }

  remove(path) {
    const slash = path.lastIndexOf('/');
    this.lookUp(path.slice(0, slash))?.entries?.delete(path.slice(slash + 1));
  }

  folder(names) {
    return names.filter(Boolean).reduce((parent, name) => {
      if (!parent.entries.has(name)) parent.entries.set(name, { entries: new Map(), mtime: 0 });
      if (!parent.entries.get(name).entries) throw FileSystemError.FileNotADirectory(name);
      return parent.entries.get(name);
    }, this.root);
  }

  lookUp(path) {
    return path
      .split('/')
      .filter(Boolean)
      .reduce((node, name) => node?.entries?.get(name), this.root);
  }

  find(path) {
    const node = this.lookUp(path);
    if (!node) throw FileSystemError.FileNotFound(path);
    return node;
  }

  async call(operation, { path }) {
    this.calls.push({ operation, path, round: this.answeredCount });
    if (this.delayMs) await new Promise((resolve) => setTimeout(resolve, this.delayMs));
    this.answeredCount++;
    if (this.isFaulty(operation, path)) throw FileSystemError.NoPermissions('access denied');
    return path;
  }

  isFaulty(operation, path) {
    return this.faults.some((fault) => fault.operation === operation && new RegExp(fault.pattern).test(path));
  }
}

exports.activate = (context) => {
  const repository = new RepositoryFileSystem();
  repository.folder(['team', 'project']);
  repository.put('/team/existing/old/marked.py', { bytes: new TextEncoder().encode('# voice_annotation_77\n') });
  repository.put('/team/existing/.voice-annotations/77.mp3', { bytes: new Uint8Array() });
  context.subscriptions.push(
    vscode.workspace.registerFileSystemProvider('repo', repository, { isCaseSensitive: true }),
    vscode.workspace.registerFileSystemProvider('repo-readonly', repository, {
      isCaseSensitive: true,
      isReadonly: true,
    }),
  );
  const uriOf = (path) =>
    /^[\w-]+:/.test(path)
      ? vscode.Uri.parse(path)
      : vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, path);
  globalThis.companion = { vscode, repository, uriOf };

  // For a browser whose driver cannot reach into a worker.
  const channel = new BroadcastChannel('companion');
  channel.onmessage = async ({ data: { id, source } }) => {
    try {
      channel.postMessage({ id, value: await (0, eval)(source) });
    } catch (error) {
      channel.postMessage({ id, error: String(error) });
    }
  };
};
