import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { assertNear, decode } from '../support/audio.mjs';
import { FirefoxWorkbench } from '../support/firefox.mjs';
import { itTakesTheWholeJourney, JOURNEY_HZ } from '../support/journey.mjs';
import { describeLink, serveRecorder } from '../support/link.mjs';
import { useWorkbench } from '../support/workbench.mjs';

describe('Firefox', () => {
  const wb = useWorkbench({}, new FirefoxWorkbench());
  itTakesTheWholeJourney(wb);

  it("takes a parcel in the view's box, though the webview has no clipboard permission", async () => {
    assert.doesNotMatch((await wb.page.locator('iframe.webview').getAttribute('allow')) ?? '', /clipboard/);
    await wb.open('box.py', 'a = 1\n');
    const recorder = await wb.recorderTab();
    await recorder.record();
    await recorder.copy();
    await wb.page.bringToFront();
    await wb.view.getByLabel('Or paste the recording here').click();
    await wb.page.keyboard.press('ControlOrMeta+v');
    const { marker, text } = await wb.savedNote();
    assert.equal(text, `# ${marker}\na = 1\n`);
  });

  describeLink('with the recorder page on another origin', () => {
    let server;
    before(async () => (server = await serveRecorder()));
    after(() => server.close());

    it('links after a late paste, and makes the next note of two key presses with the tab hidden', async function () {
      if (process.platform !== 'linux') this.skip();
      await wb.workspace.configure('voiceAnnotation.recorderUrl', server.url);
      await wb.open('first.py', 'a = 1\n');
      // Left alone, Firefox gives up on a connection after five seconds.
      const tab = await wb.link({ beforePaste: () => sleep(12_000) });
      await wb.statusBar.getByText('Linked, microphone open').waitFor();
      await wb.open('second.py', 'b = 2\n');
      await wb.startTake(3);
      const visibility = await tab.page.evaluate(() => document.visibilityState);
      const { marker, text, file } = await wb.finishTake();
      assert.equal(text, `# ${marker}\nb = 2\n`);
      const audio = await decode(file);
      for (const second of [0.5, 2.5]) assertNear(audio.pitchAt(second), JOURNEY_HZ, 5);
      assert.deepEqual([wb.context.pages().length, visibility], [2, 'hidden']);
    });
  });
});
