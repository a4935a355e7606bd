import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { CODE_SERVERS } from '../../scripts/lib/codeServer.mjs';
import { selfSignedCertificate, serveExtension } from '../../scripts/lib/extensionServer.mjs';
import { ROOT } from '../../scripts/lib/host.mjs';
import { assertNear, decode, tone } from '../support/audio.mjs';
import { RemoteWorkbench } from '../support/codeServer.mjs';
import { RecorderUi } from '../support/recorder.mjs';
import { itWorksOnARealServer } from '../support/remoteJourney.mjs';
import { eventually, throughout } from '../support/wait.mjs';
import { useWorkbench } from '../support/workbench.mjs';

/** Runs in every frame: a webview starts only when the workbench's `panelHold`, if it has one, is resolved. */
function obeyPanelHold() {
  if (!location.pathname.endsWith('/pre/index.html')) return;
  const { serviceWorker } = navigator;
  const register = serviceWorker.register.bind(serviceWorker);
  serviceWorker.register = async (...args) => (await top.panelHold?.promise, register(...args));
}

describe(`code-server ${CODE_SERVERS.newest.version}`, function () {
  this.timeout(2 * this.timeout());
  const wb = useWorkbench({ browser: { ignoreHTTPSErrors: true } }, new RemoteWorkbench(CODE_SERVERS.newest));
  itWorksOnARealServer(wb);

  describe('a panel that is slow to start', () => {
    const releasePanel = () => wb.page.evaluate(() => globalThis.panelHold.resolve());
    let count = 0;
    before(() => wb.page.addInitScript(obeyPanelHold));
    beforeEach(async () => {
      // A folder that has been open before would bring its panel back by itself.
      wb.shell('mkdir', `../slow${++count}`);
      await wb.openFolder(`slow${count}`);
      await wb.page.evaluate(() => void (globalThis.panelHold = Promise.withResolvers()));
      wb.speak(tone(620, 20));
      await wb.open('slow.py', 'a = 1\n');
      await wb.click('a = 1');
      await wb.pressRecordKey();
      await eventually(() => wb.notification('Waiting for the panel'), 30_000);
    });

    it('records once it has started', async () => {
      await releasePanel();
      await wb.untilRecorded(2);
      assert.deepEqual(await wb.notifications(), []);
      const { marker, text, file } = await wb.finishTake();
      assert.equal(text, `# ${marker}\na = 1\n`);
      assertNear((await decode(file)).pitchAt(0.6), 620, 5);
    });

    it('does not record after Cancel', async () => {
      await wb.answer('Waiting for the panel', 'Cancel');
      await wb.statusBar.getByText('Awaiting a recording').waitFor({ state: 'hidden' });
      await releasePanel();
      await wb.view.getByText('Microphone and kept takes').waitFor();
      await throughout(1500, async () => assert.doesNotMatch(await wb.statusBar.innerText(), /recording|microphone/i));
      assert.deepEqual(await wb.notifications(), []);
    });
  });

  describe('recording in the panel', () => {
    const TAB_OFFER = 'Use a browser tab instead';
    let hosting, panel;
    let count = 0;
    before(async () => {
      const files = new Map([['recorder.html', fs.readFileSync(path.join(ROOT, 'dist/recorder.html'))]]);
      hosting = await serveExtension(files, await selfSignedCertificate());
    });
    after(() => hosting.server.close());
    // The panel links to its idle recorder only until a note has played.
    before(() => wb.openFolder('project'));
    beforeEach(async () => {
      wb.speak(tone(620, 20));
      await wb.open(`code${++count}.py`, 'a = 1\n');
      panel = new RecorderUi(wb.view);
    });

    async function showIdleRecorder() {
      await wb.workspace.execute('voiceAnnotation.player.focus');
      await panel.click('Microphone and kept takes');
      await panel.shows('Ready when you are');
    }

    it('offers no tab where none can open', async () => {
      await showIdleRecorder();
      assert.equal(await panel.button(TAB_OFFER).count(), 0);
    });

    it('offers a hosted page, but not while it has a take', async () => {
      // code-server takes plain localhost for the remote machine, and would send it through its port proxy.
      const url = `${hosting.url.replace('localhost', 'recorder.localhost')}/recorder.html`;
      await wb.workspace.configure('voiceAnnotation.recorderUrl', url);
      await showIdleRecorder();
      await panel.button(TAB_OFFER).waitFor();
      await panel.start();
      assert.equal(await panel.button(TAB_OFFER).count(), 0);
      await panel.stop();
      assert.equal(await panel.button(TAB_OFFER).count(), 0);
      await panel.click('Discard');

      const tab = await wb.recorderTab(() => panel.click(TAB_OFFER));
      await tab.record();
      await tab.copy();
      await wb.paste();
      assertNear((await decode((await wb.savedNote()).file)).pitchAt(0.6), 620, 5);
    });

    it('shows a live microphone in the status bar while the panel is hidden', async () => {
      await wb.startTake();
      await wb.workspace.execute('workbench.action.closePanel');
      await wb.untilRecorded((await wb.recordedSeconds()) + 2);
      assert.equal(await wb.page.locator('.part.panel').isVisible(), false);
      await wb.statusBar.getByText(/Recording 0:\d\d .*[▂-█]/).click();
      assertNear((await decode((await wb.savedNote()).file)).pitchAt(2.5), 620, 5);
    });

    it('offers the take after a reload in mid-take', async () => {
      await wb.startTake(4);
      await wb.page.reload();
      await wb.answer('closed or reloaded during a recording', 'Show the take');
      await wb.connect();
      await wb.open(`code${count}.py`);
      await panel.shows('Unsaved takes');
      await panel.click('Save to project');
      assertNear((await decode((await wb.savedNote()).file)).pitchAt(1.5), 620, 5);
    });
  });
});
