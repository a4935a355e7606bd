const toBase64 = (content) => Buffer.from(content).toString('base64');

/** Arranges and inspects the workspace through the companion extension. What a test is about goes through mouse and keys. */
export class Workspace {
  /** `earlierSettings` gathers what `configure` replaced. It is passed in because it outlives a reload. */
  constructor(worker, earlierSettings = new Map()) {
    this.worker = worker;
    this.earlierSettings = earlierSettings;
  }

  /** Runs `action(companion, argument)` in the extension host. */
  run(action, argument) {
    return this.worker.evaluate(`(async () => (${action})(globalThis.companion, ${JSON.stringify(argument)}))()`);
  }

  execute(command, ...args) {
    return this.run(
      async ({ vscode }, call) => void (await vscode.commands.executeCommand(...call)),
      [command, ...args],
    );
  }

  async write(files) {
    for (const [path, content] of Object.entries(files)) {
      await this.run(
        async ({ vscode, repository, uriOf }, [path, base64]) => {
          const binary = atob(base64);
          const bytes = new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
          const uri = uriOf(path);
          if (uri.scheme.startsWith('repo')) repository.put(uri.path, { bytes });
          else await vscode.workspace.fs.writeFile(uri, bytes);
        },
        [path, toBase64(content)],
      );
    }
  }

  async read(path) {
    const base64 = await this.run(async ({ vscode, uriOf }, path) => {
      const url = new FileReaderSync().readAsDataURL(
        new Blob([new Uint8Array(await vscode.workspace.fs.readFile(uriOf(path)))]),
      );
      return url.slice(url.indexOf(',') + 1);
    }, path);
    return new Uint8Array(Buffer.from(base64, 'base64'));
  }

  remove(path) {
    return this.run(async ({ vscode, repository, uriOf }, path) => {
      const uri = uriOf(path);
      if (uri.scheme.startsWith('repo')) repository.remove(uri.path);
      else await vscode.workspace.fs.delete(uri, { recursive: true });
    }, path);
  }

  /** As the Explorer renames. */
  rename(from, to) {
    return this.run(
      async ({ vscode, uriOf }, paths) => {
        const edit = new vscode.WorkspaceEdit();
        edit.renameFile(...paths.map(uriOf));
        await vscode.workspace.applyEdit(edit);
      },
      [from, to],
    );
  }

  /** The names in a folder; none if it is missing. */
  list(path = '.voice-annotations') {
    return this.run(async ({ vscode, uriOf }, path) => {
      const entries = await vscode.workspace.fs.readDirectory(uriOf(path)).then(undefined, () => []);
      return entries.map(([name]) => name).sort();
    }, path);
  }

  /** Sets a user setting until the test ends; `undefined` removes it. */
  async configure(name, value) {
    const earlier = await this.run(
      async ({ vscode }, { name, value }) => {
        const settings = vscode.workspace.getConfiguration();
        const earlier = settings.inspect(name)?.globalValue;
        await settings.update(name, value, true);
        return earlier;
      },
      { name, value },
    );
    if (!this.earlierSettings.has(name)) this.earlierSettings.set(name, earlier);
  }

  async restoreSettings() {
    for (const [name, value] of this.earlierSettings) await this.configure(name, value);
  }

  /** Changes `delayMs`, `faults` or `calls` of the repository file system. */
  setRepository(state) {
    return this.run(({ repository }, state) => void Object.assign(repository, state), state);
  }

  repositoryCalls() {
    return this.run(({ repository }) => repository.calls);
  }

  /** The text of a file as the editor has it; by default, the active one. */
  text(path) {
    return this.run(async ({ vscode, uriOf }, path) => {
      const document = path
        ? await vscode.workspace.openTextDocument(uriOf(path))
        : vscode.window.activeTextEditor.document;
      return document.getText();
    }, path);
  }

  cursor() {
    return this.run(({ vscode }) => {
      const { document, selection } = vscode.window.activeTextEditor;
      return {
        path: vscode.workspace.asRelativePath(document.uri),
        line: selection.active.line,
        selected: document.getText(selection),
      };
    });
  }
}
