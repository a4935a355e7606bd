import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { INTERFACE_UP, isInNamespace, LINK_INTERFACE } from '../../scripts/lib/namespace.mjs';
import { assertNear, decode, tone } from '../support/audio.mjs';
import { finishStarting } from '../support/browser.mjs';
import { describeLink, useLinkWorkbench } from '../support/link.mjs';
import { RecorderUi } from '../support/recorder.mjs';
import { eventually, throughout } from '../support/wait.mjs';

const CODE = 'one = 1\n';

describeLink('the link, when things go wrong', () => {
  const wb = useLinkWorkbench();
  let count = 0;
  const openCode = () => wb.open(`code${++count}.py`, CODE);
  // For the test that moves the panel.
  before(async function () {
    this.timeout(5 * 60_000);
    await wb.workspace.execute('voiceAnnotation.player.focus');
    await wb.view.locator('main').waitFor();
    const frame = wb.page.frames().find((each) => each.url().includes('/pre/index.html'));
    await finishStarting(wb.context, new URL('/static/devextensions/package.json', wb.page.url()).href, frame);
  });
  beforeEach(async () => {
    wb.speak(tone(520, 30));
    await openCode();
  });
  afterEach(() => wb.workspace.execute('workbench.action.resetViewLocations'));

  const crash = async ({ page }) => {
    const session = await wb.context.newCDPSession(page);
    session.send('Page.crash').catch(() => undefined);
    await page.waitForEvent('crash');
  };
  /** Stops every process of the browser, as sleep does. */
  async function suspendBrowser(durationMs) {
    const session = await wb.context.browser().newBrowserCDPSession();
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    for (const { id } of processInfo) process.kill(id, 'SIGSTOP');
    await sleep(durationMs);
    for (const { id } of processInfo) process.kill(id, 'SIGCONT');
  }
  const saveFromNotification = (cause) => () => wb.answer(cause, 'Save it');
  const saveFromPanel = (cause) => async () => {
    await wb.answer(cause, 'Show the take');
    await openCode();
    await new RecorderUi(wb.view).click('Save to project');
  };

  const faults = {
    'the tab closes': [({ page }) => page.close(), saveFromNotification('link to the recorder tab has ended')],
    'the tab crashes': [
      async (tab) => {
        await crash(tab);
        await wb.statusBar.getByText('No sound is arriving').waitFor();
      },
      saveFromNotification('link to the recorder tab has ended'),
    ],
    // Chromium's fake device cannot be unplugged, so this is its signal.
    'the device is unplugged': [
      ({ page }) => page.evaluate(() => globalThis.microphoneStream.getTracks()[0].dispatchEvent(new Event('ended'))),
      saveFromNotification('microphone was disconnected'),
    ],
    'the view is moved': [
      () =>
        wb.workspace.execute('vscode.moveViews', {
          viewIds: ['voiceAnnotation.player'],
          destinationId: 'workbench.view.explorer',
        }),
      saveFromPanel('panel was moved'),
    ],
    'the window reloads': [
      () => wb.page.reload().then(() => wb.connect()),
      saveFromPanel('reloaded during a recording'),
    ],
    'the machine sleeps': [() => suspendBrowser(7000), saveFromNotification('computer slept')],
  };
  for (const [name, [happen, save]] of Object.entries(faults)) {
    it(`says so, keeps the take and closes the device when ${name}`, async () => {
      const tab = await wb.link();
      await openCode();
      await wb.startTake(3);
      const spokenSeconds = await wb.recordedSeconds();
      await happen(tab);
      await save();
      const audio = await decode((await wb.savedNote()).file);
      assert.ok(audio.seconds >= spokenSeconds - 1, `${audio.seconds} s are left of ${spokenSeconds} s`);
      assertNear(audio.pitchAt(1), 520, 5);
      if (!name.includes('the tab'))
        await eventually(() => tab.page.evaluate(() => globalThis.streams.every(({ active }) => !active)));
    });
  }

  it('opens a tab instead when the linked one has died unnoticed', async () => {
    await crash(await wb.link());
    await openCode();
    const { note } = await wb.firstNote();
    assert.equal(note.text, `# ${note.marker}\n${CODE}`);
  });

  it('gives the encoder all of 30 minutes, and stops at that limit', async function () {
    this.timeout(6 * 60_000);
    const tab = await wb.link();
    await openCode();
    await wb.startTake(0);
    // Fed into the worklet's port faster than real time, at the pace at which the panel encodes.
    for (let second = 0; (await wb.recordedSeconds()) < 1800 && second < 1800; second += 30) {
      await tab.page.evaluate(() => {
        for (let block = 0; block < 323; block++) {
          const samples = Float32Array.from(
            { length: 2048 },
            (_, index) => 0.3 * Math.sin(index / 7) + Math.random() / 1000,
          );
          globalThis.capturePort.dispatchEvent(
            new MessageEvent('message', { data: { samples, endedAtMs: Date.now() } }),
          );
        }
      });
      await eventually(async () => !((await wb.recordedSeconds()) < second));
    }
    await eventually(() => wb.notification('30 minute limit'), 120_000);
    await wb.answer('30 minute limit', 'Save it');
    assertNear((await decode((await wb.savedNote()).file)).seconds, 1800, 0.5, 'the length');
    // The limit cuts the last block, so the comparison ends at the chunk before it.
    const [count, sum] = await wb.view
      .locator('body')
      .evaluate(() => [...globalThis.tallies.encoded.at(-1).sums].at(-2));
    assert.ok(count > 1799 * 22_050);
    assert.equal(await tab.page.evaluate((count) => globalThis.tallies.captured.at(-1).sums.get(count), count), sum);
  });

  it('never shares a link between two windows', async () => {
    const other = await wb.secondWindow();
    await other.open('other.py', CODE);
    await other.recorderTab().then((tab) => tab.page.close());
    await other.workspace.execute('voiceAnnotation.cancelRecording');
    await wb.page.bringToFront();
    await wb.link({
      async beforePaste() {
        await other.paste();
        await other.savedNote();
      },
    });
    await throughout(500, async () => assert.equal(await other.linkStatus.count(), 0));
  });

  it('records by paste with only a loopback interface', async function () {
    if (!isInNamespace()) this.skip();
    execSync(`ip link set ${LINK_INTERFACE} down`);
    try {
      await wb.firstNote();
      await openCode();
      const { note } = await wb.firstNote();
      assert.equal(note.text, `# ${note.marker}\n${CODE}`);
    } finally {
      execSync(INTERFACE_UP);
    }
  });
});
