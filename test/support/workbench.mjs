import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { ROOT } from '../../scripts/lib/host.mjs';
import { mayLink } from '../../scripts/lib/namespace.mjs';
import { findMarkers } from '../../src/core/markers/marker.ts';
import { packParcel } from '../../src/core/protocol/parcel.ts';
import { launchBrowser, temporaryFolder } from './browser.mjs';
import { isFloating, RecorderUi } from './recorder.mjs';
import { serveQuietly } from './server.mjs';
import { eventually } from './wait.mjs';
import { WorkbenchUi } from './workbenchUi.mjs';
import { Workspace } from './workspace.mjs';

export const COMPANION = path.join(ROOT, 'test/support/companion');
export const REPOSITORY = 'repo://hub/team/project';
/** Holds `old/marked.py` and its note before the extension starts, so that an eager scan has something to read. */
export const EXISTING_REPOSITORY = 'repo://hub/team/existing';

/** Starts one workbench for the enclosing `describe`, and clears the desk between its tests. */
export function useWorkbench(options = {}, workbench = new Workbench()) {
  before(async () => workbench.start(typeof options === 'function' ? await options() : options));
  // What a `before` hook has set stays set.
  beforeEach(() => workbench.earlierSettings.clear());
  afterEach(async function () {
    if (this.currentTest.state === 'failed') await workbench.reportFailure(this.currentTest.title);
    await workbench.reset();
    await workbench.workspace.restoreSettings();
  });
  after(() => workbench.close());
  return workbench;
}

/** An unmodified VS Code Web in a real browser, driven by mouse and keys. */
export class Workbench extends WorkbenchUi {
  earlierSettings = new Map();
  recorderUrls = [];

  /** `host` takes the options of `@vscode/test-web`; with none, an empty folder is mounted. */
  async start({ files = {}, host = { folderPath: temporaryFolder() }, browser, prepare, install } = {}) {
    this.server = await serveQuietly({ extensionPaths: [COMPANION], ...host });
    Object.assign(this, await this.launch(browser));
    await prepare?.(this);
    [this.page] = this.context.pages();
    await this.page.goto(`${this.server.url}?payload=[["skipWelcome","true"]]`);
    await install?.(this);
    await this.connect();
    if (!mayLink()) await this.workspace.configure('voiceAnnotation.linkMicrophone', false);
    await this.workspace.configure('voiceAnnotation.transcripts', 'never');
    await this.workspace.write(files);
    return this;
  }

  launch(options) {
    return launchBrowser(options);
  }

  /** Waits for the extension host, as after a reload. */
  async connect() {
    const isActive = () =>
      globalThis.companion?.vscode.extensions.all.some(
        ({ id, isActive }) => isActive && id.endsWith('.voice-annotation'),
      );

    this.workspace = new Workspace(await eventually(() => this.findWorker(isActive), 90_000), this.earlierSettings);
  }

  async findWorker(isWanted) {
    for (const worker of this.page.workers()) if (await worker.evaluate(isWanted)) return worker;
    return false;
  }

  async close() {
    await this.context?.close();
    this.server?.close();
  }

  async reset() {
    await this.workspace.setRepository({ faults: [], delayMs: 0 });
    await this.clearDesk();
  }

  /** Closes tabs, editors and notifications, and ends playing and recording. */
  async clearDesk() {
    for (const tab of this.context.pages()) if (tab !== this.page) await tab.close();
    await this.forgetTakes();
    await this.page.mouse.move(640, 4);
    await this.page.keyboard.press('Escape');
    await this.workspace.run(async ({ vscode }) => {
      const execute = vscode.commands.executeCommand;
      for (const command of [
        'voiceAnnotation.stop',
        'voiceAnnotation.cancelRecording',
        'voiceAnnotation.cancelTranscribing',
        'notifications.clearAll',
      ])
        await execute(command);
      const openTabs = () => vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs).length;
      for (let left = 2 * openTabs(); left > 0 && openTabs() > 0; left--) {
        await execute('workbench.action.focusActiveEditorGroup');
        await execute('workbench.action.revertAndCloseActiveEditor');
      }
    });
    await this.ears?.hearSilence();
  }

  /** A take that a closed tab has left would keep the next tab from starting by itself. */
  async forgetTakes() {
    for (const url of this.recorderUrls.splice(0)) {
      const page = await this.context.newPage();
      await page.goto(url, { waitUntil: 'commit' }).catch(() => undefined);
      await page
        .evaluate(() => new Promise((resolve) => (indexedDB.deleteDatabase('voice-annotation').onsuccess = resolve)))
        .catch(() => undefined);
      await page.close();
    }
  }

  /** Opens a file, after writing `content` to it if that is given. */
  async open(file, content) {
    if (content !== undefined) await this.workspace.write({ [file]: content });
    await this.workspace.run(
      async ({ vscode, uriOf }, file) => void (await vscode.window.showTextDocument(uriOf(file), { preview: false })),
      file,
    );
  }

  async openNotebook(file) {
    await this.workspace.run(
      ({ vscode, uriOf }, file) => void vscode.commands.executeCommand('vscode.open', uriOf(file)),
      file,
    );
    await this.page.getByRole('button', { name: 'Open Notebook' }).click();
  }

  /** Listens from the start, since a short note can be over before a busy workbench shows its hover. */
  async hoverAndHear(text, hz, toleranceHz) {
    const [shown] = await Promise.all([this.hover(text), hz ? this.ears.hear(hz, toleranceHz) : this.ears.hearSound()]);
    return shown;
  }

  /** Does `action`, and gives the recorder in the tab that it opens. */
  async recorderTab(action = () => this.palette('Record Voice Note')) {
    // Floating controls stay blank, and in Firefox so is a tab at first.
    const predicate = (page) => eventually(() => !isFloating(page)).catch(() => false);
    const opening = this.context.waitForEvent('page', { predicate, timeout: 30_000 });
    const [tab] = await Promise.all([opening, action()]);
    const recorder = new RecorderUi(tab);
    await recorder.button('Record').or(recorder.button('Stop')).waitFor();
    // Any address of that origin that is not the recorder, which would hold the database open.
    this.recorderUrls = [...new Set([...this.recorderUrls, new URL('/package.json', tab.url()).href])];
    return recorder;
  }

  pressRecordKey() {
    return this.page.keyboard.press(process.platform === 'darwin' ? 'Control+Meta+v' : 'Alt+m');
  }

  /** Another window on the same folder, in the same browser. */
  async secondWindow() {
    const other = Object.assign(new this.constructor(), this, { page: await this.context.newPage() });
    await other.page.goto(this.page.url());
    await other.connect();
    return other;
  }

  async paste() {
    await this.page.bringToFront();
    await this.workspace.execute('workbench.action.focusActiveEditorGroup');
    await this.page.keyboard.press('ControlOrMeta+v');
  }

  /** Fills the clipboard as the recorder tab does. */
  copyParcel(id, file) {
    return this.copy(packParcel({ id, file }));
  }

  async copy(flavours) {
    await this.page.bringToFront();
    // Zipped, because the driver is slow to carry a large parcel.
    await this.page.evaluate(
      async (zipped) => {
        const stream = new Blob([Uint8Array.from(atob(zipped), (character) => character.charCodeAt(0))]).stream();
        const flavours = await new Response(stream.pipeThrough(new DecompressionStream('gzip'))).json();
        const blobs = Object.entries(flavours).map(([type, text]) => [type, new Blob([text], { type })]);
        await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
      },
      gzipSync(JSON.stringify(flavours)).toString('base64'),
    );
  }

  /** Waits until saving has finished with a marker, and gives the note. */
  async savedNote(folder = '.voice-annotations') {
    const message = await this.statusBar.getByText('Voice note saved').innerText({ timeout: 30_000 });
    // Takes the message down, so that it cannot be mistaken for the next save's.
    await this.workspace.run(({ vscode }) => void vscode.window.setStatusBarMessage(' ', 9000));
    const [, shownPath] = /Its marker is in (.*)\./.exec(message) ?? [];
    const text = await this.workspace.run(({ vscode: { window, workspace } }, shownPath) => {
      const named = workspace.textDocuments.find(({ uri }) => workspace.asRelativePath(uri) === shownPath);
      return (named ?? window.activeTextEditor.document).getText();
    }, shownPath);
    const [id] = findMarkers(text)
      .map((marker) => marker.id)
      .sort((a, b) => a.length - b.length || a.localeCompare(b))
      .slice(-1);
    return { id, text, marker: `voice_annotation_${id}`, file: await this.workspace.read(`${folder}/${id}.mp3`) };
  }

  /** The whole tab route, at the cursor. */
  async recordInTab(folder) {
    const recorder = await this.recorderTab();
    await recorder.record();
    await recorder.copy();
    await this.paste();
    return this.savedNote(folder);
  }
}
