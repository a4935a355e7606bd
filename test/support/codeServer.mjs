import assert from 'node:assert/strict';
import { once } from 'node:events';
import path from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { ensureCodeServer } from '../../scripts/lib/codeServer.mjs';
import { freePort, ROOT } from '../../scripts/lib/host.mjs';
import { finishStarting } from './browser.mjs';
import { LinkWorkbench } from './link.mjs';
import { OrdinaryUser } from './ordinaryUser.mjs';
import { eventually } from './wait.mjs';
import { COMPANION } from './workbench.mjs';

const PACKING = { dependencies: false, allowMissingRepository: true, rewriteRelativeLinks: false };
const FLAGS = ['--disable-telemetry', '--disable-update-check', '--disable-proxy', '--disable-workspace-trust'];

/** code-server with the packaged extension, on loopback, run by an ordinary user. */
async function startCodeServer(release, user) {
  const { folder, command } = ensureCodeServer(release);
  let output = '';
  const start = (...args) => {
    const child = user.spawnIn(folder, [...command, ...args], { EXTENSIONS_GALLERY: '{}' });
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
    return child;
  };

  const [extension, companion] = ['extension.vsix', 'companion.vsix'].map((name) => path.join(user.home, name));
  await createVSIX({ ...PACKING, cwd: ROOT, packagePath: extension });
  const unpublished = { allowStarActivation: true, skipLicense: true };
  await createVSIX({ ...PACKING, ...unpublished, cwd: COMPANION, packagePath: companion });
  const [status] = await once(start('--install-extension', extension, '--install-extension', companion), 'close');
  assert.equal(status, 0, output);

  const port = await freePort();
  const server = start('--bind-addr', `127.0.0.1:${port}`, '--auth', 'none', ...FLAGS);
  const closed = once(server, 'exit');
  const kill = () => server.kill();
  process.once('exit', kill);
  await eventually(() => assert.match(output, /HTTP server listening/), 60_000);
  return { url: `http://localhost:${port}/`, close: () => (kill(), closed) };
}

/** A window of code-server on a git repository on disk. Its panel has a microphone. */
export class RemoteWorkbench extends LinkWorkbench {
  constructor(release) {
    super();
    this.release = release;
  }

  async start({ browser } = {}) {
    this.user = new OrdinaryUser();
    this.server = await startCodeServer(this.release, this.user);
    Object.assign(this, await this.launch(browser));
    [this.page] = this.context.pages();
    this.user.run(['git', 'init', '--initial-branch=main', 'project']);
    await this.openFolder('project');
    await this.settle();
    await this.workspace.configure('voiceAnnotation.linkMicrophone', false);
    await this.workspace.configure('voiceAnnotation.transcripts', 'never');
    return this;
  }

  /** code-server's own service worker controls even the first webview. */
  settle() {
    return finishStarting(this.context, `${this.server.url}healthz`, this.page);
  }

  /** Loads the window anew, on a folder of the user's home. */
  async openFolder(name) {
    this.folder = path.join(this.user.home, name);
    await this.page.goto(`${this.server.url}?folder=${this.folder}&payload=[["skipWelcome","true"]]`);
    await this.connect();
  }

  /** Runs a program in the open folder, unknown to the editor. */
  shell(...command) {
    return this.user.run(command, this.folder);
  }

  git(...args) {
    return this.shell('git', '-c', 'user.name=Ada', '-c', 'user.email=ada@example.com', ...args);
  }

  commitAll() {
    this.git('add', '--all');
    this.git('commit', '--message', 'Change');
  }

  /** Two presses of the key, and no tab. */
  async recordNote() {
    await this.startTake(2);
    const note = await this.finishTake();
    assert.equal(this.context.pages().length, 1);
    return note;
  }

  async close() {
    await this.context?.close();
    await this.server?.close();
    this.user?.removeHome();
  }
}
