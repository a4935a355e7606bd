import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../../scripts/lib/host.mjs';
import {
  decodeRecorderOptions,
  embedRecorderOptions,
  encodeRecorderOptions,
} from '../../src/core/protocol/recorderOptions.ts';
import { assertAccessible } from '../support/accessibility.mjs';
import { assertNear, decode, independentTags, tone } from '../support/audio.mjs';
import { temporaryFolder } from '../support/browser.mjs';
import { storedCues } from '../support/cues.mjs';
import { describeLink, untilAddressFound, useLinkWorkbench } from '../support/link.mjs';
import { RecorderUi } from '../support/recorder.mjs';
import { eventually, throughout } from '../support/wait.mjs';

const CODE = 'one = 1\ntwo = 2\nthree = 3\n';
const isDeviceOpen = (tab) => tab.page.evaluate(() => globalThis.streams.some((stream) => stream.active));

describeLink('the linked microphone', () => {
  const wb = useLinkWorkbench();
  let count = 0;
  const openCode = async () => {
    await wb.open(`code${++count}.py`, CODE);
    await wb.click('two');
  };
  beforeEach(async () => {
    wb.speak(tone(520, 20));
    await openCode();
  });

  it('makes a later note of two key presses, whole, with its cues, and leaves all else alone', async () => {
    const tab = await wb.link();
    await tab.shows('your next notes record in the editor');
    await tab.shows('The note is saved in the project');
    await tab.page.screenshot({ path: 'out/screenshots/linked-tab.png' });
    await assertAccessible(tab.page);
    await wb.workspace.execute('workbench.action.closePanel');
    await wb.copy({ 'text/plain': 'my own text' });
    await openCode();
    await wb.page.keyboard.press('Shift+End');
    assert.deepEqual([await isDeviceOpen(tab), await tab.page.evaluate(() => globalThis.sentBlockCount)], [false, 0]);

    wb.speakRisingFrom(400);
    await wb.startTake(0);
    const microphoneHz = () => tab.page.evaluate(() => globalThis.microphonePitch());
    await wb.untilRecorded(1);
    await wb.screenshot('linked take');
    await wb.view.locator('body').evaluate(() => {
      for (const end = Date.now() + 2000; Date.now() < end;);
    });
    await wb.open('other.py', 'other = 1\n');
    const hzAtOther = await microphoneHz();
    await wb.untilRecorded((await wb.recordedSeconds()) + 2);
    await wb.open(`code${count}.py`);
    const hzAtKey = await microphoneHz();
    const { text, marker, file } = await wb.finishTake();

    assert.equal(text, CODE.replace('two', `# ${marker}\ntwo`));
    const audio = await decode(file);
    assertNear(audio.pitchAt(0.25, 0.1), 420, 25, 'the pitch at the start');
    assert.ok(audio.pitchAt(audio.seconds - 0.2, 0.1) >= hzAtKey - 10, 'the end is cut off');
    const { encoded, captured } = await wb.lastSamples(tab);
    assert.deepEqual(encoded, captured);
    const cue = (await storedCues(file)).find(({ path }) => path === 'other.py');
    assertNear(audio.pitchAt(cue.atMs / 1000), hzAtOther, 60, 'the pitch at the cue');

    assert.equal(wb.context.pages().length, 2);
    assert.equal(await wb.page.locator('.part.panel').isVisible(), false);
    assert.equal((await wb.workspace.cursor()).selected, 'wo = 2');
    await wb.page.keyboard.press('ControlOrMeta+v');
    await eventually(async () => assert.match(await wb.workspace.text(), /\ntmy own text\n/));
    await eventually(async () => !(await isDeviceOpen(tab)));
    const sentCount = await tab.page.evaluate(() => globalThis.sentBlockCount);
    await throughout(400, async () =>
      assert.equal(await tab.page.evaluate(() => globalThis.sentBlockCount), sentCount),
    );
  });

  it('pauses, chooses a device and a quality, and takes details after Stop in the panel', async () => {
    const tab = await wb.link();
    await wb.workspace.configure('voiceAnnotation.quality', 'high');
    await openCode();
    const panel = new RecorderUi(wb.view);
    await panel.click('Microphone and kept takes');
    await wb.view.getByLabel('Microphone').selectOption({ label: 'Fake Audio Input 2' });
    wb.speakRisingFrom(500);
    await panel.start(1);
    assert.equal(await tab.page.evaluate(() => globalThis.streams.at(-1).getTracks()[0].label), 'Fake Audio Input 2');
    await panel.click('Pause');
    await wb.statusBar.getByText(/Paused 0:0/).waitFor();
    await eventually(async () => (await tab.page.evaluate(() => globalThis.microphonePitch())) > 900);
    await panel.click('Resume');
    await panel.untilSeconds((await panel.seconds()) + 2);
    await panel.stop();
    await wb.view.getByLabel('Title').fill('From the panel');
    await wb.screenshot('linked panel');
    await panel.click('Save to project');
    const { file } = await wb.savedNote();
    const audio = await decode(file);
    assert.deepEqual([audio.sampleRateHz, (await independentTags(file)).title], [44_100, 'From the panel']);
    assert.ok(
      (audio.pitchAt(audio.seconds - 0.3) - audio.pitchAt(0.5)) / 100 - audio.seconds > 0.5,
      'the pause is in the note',
    );
  });

  it('cancels by its key, warns of a silent take, stops by a click with the focus elsewhere, and is released', async () => {
    const tab = await wb.link();
    const notes = await wb.workspace.list();
    await openCode();
    await wb.startTake();
    await wb.page.keyboard.press(process.platform === 'darwin' ? 'Control+Shift+Meta+v' : 'Shift+Alt+m');
    await wb.linkStatus.waitFor();
    await eventually(async () => !(await isDeviceOpen(tab)));

    wb.speak(new Float32Array(22_050));
    await wb.startTake();
    await wb.workspace.execute('workbench.view.explorer');
    await wb.pressRecordKey();
    await wb.answer('no sound in it', 'Discard');
    await wb.linkStatus.waitFor();
    assert.deepEqual([await wb.workspace.list(), await wb.workspace.text()], [notes, CODE]);

    wb.speak(tone(700, 5));
    await wb.linkStatus.click();
    await wb.untilRecorded(1);
    await wb.statusBar.getByText(/Recording 0:/).click();
    assertNear((await decode((await wb.savedNote()).file)).pitchAt(0.5), 700, 5);
    await wb.palette('Release the Microphone');
    await tab.shows('the microphone is released');
    await wb.linkStatus.waitFor({ state: 'hidden' });
  });

  it('ignores an answer with a wrong or used token, and the candidates of an offer', async () => {
    const clipboard = (tab) =>
      tab.page.evaluate(async () => {
        const [item] = await navigator.clipboard.read();
        return Object.fromEntries(
          await Promise.all(item.types.map(async (type) => [type, await (await item.getType(type)).text()])),
        );
      });
    let parcel;
    const { tab } = await wb.firstNote({
      beforeStop: untilAddressFound,
      async beforePaste(tab) {
        parcel = await clipboard(tab);
        const forge = (_, base64) =>
          `-link="${btoa(JSON.stringify({ ...JSON.parse(atob(base64)), token: 'f'.repeat(32) }))}"`;
        await wb.copy({ ...parcel, 'text/html': parcel['text/html'].replace(/-link="([^"]+)"/, forge) });
      },
    });
    await throughout(1000, async () => assert.equal(await wb.linkStatus.count(), 0));
    await wb.copy(parcel);
    await wb.paste();
    await wb.linkStatus.waitFor();
    await wb.paste();
    await throughout(1000, async () => assert.equal(await wb.linkStatus.count(), 1));

    const options = decodeRecorderOptions(new URL(tab.page.url()).hash.slice(1));
    assert.doesNotMatch(options.offer, /candidate/);
    const offer = `${options.offer}a=candidate:1 1 udp 2122260223 127.0.0.1 50000 typ host\r\n`;
    const stranger = await wb.context.newPage();
    await stranger.goto(
      `${wb.recorderServer.url}#${encodeRecorderOptions({ ...options, token: 'e'.repeat(32), offer })}`,
    );
    const accepted = await eventually(() =>
      stranger.evaluate(() => globalThis.channels[0]?.connection.remoteDescription?.sdp),
    );
    assert.doesNotMatch(accepted, /candidate|127\.0\.0\.1 50000/);
  });

  it('links a file: copy of the page, as the desktop opens it, which holds the device and says so', async () => {
    const served = await wb.recorderTab();
    const options = decodeRecorderOptions(new URL(served.page.url()).hash.slice(1));
    await served.page.close();
    const copy = path.join(temporaryFolder(), 'recorder.html');
    fs.writeFileSync(
      copy,
      embedRecorderOptions(fs.readFileSync(path.join(ROOT, 'dist/recorder.html'), 'utf8'), options),
    );
    const tab = new RecorderUi(await wb.context.newPage());
    await tab.page.goto(pathToFileURL(copy).href);
    await tab.untilSeconds(1);
    await tab.page.keyboard.press('Enter');
    await tab.shows('Go back to the editor and press');
    await wb.paste();
    await wb.savedNote();
    await wb.statusBar.getByText('Linked, microphone open').waitFor();
    await tab.shows('this tab keeps it open');

    await openCode();
    await wb.startTake();
    assertNear((await decode((await wb.finishTake()).file)).pitchAt(0.5), 520, 5);
    assert.equal(await tab.page.evaluate(() => globalThis.streams.length), 1);
    await tab.click('Release the microphone');
    await wb.linkStatus.waitFor({ state: 'hidden' });
    assert.equal(await isDeviceOpen(tab), false);
  });

  it('starts a tab by itself only once, and not over a take that was never copied', async () => {
    const first = await wb.recorderTab();
    await first.untilSeconds(3);
    await first.page.reload();
    await first.shows('Unsaved takes');
    await wb.page.bringToFront();
    const second = await wb.recorderTab();
    await second.shows('Unsaved takes');
    await second.click('Discard');
    await first.page.reload();
    await first.button('Record').waitFor();
    await throughout(1000, async () =>
      assert.deepEqual([await isDeviceOpen(first), await isDeviceOpen(second)], [false, false]),
    );
  });
});

describe('with no link, notes are recorded by paste', () => {
  const wb = useLinkWorkbench();
  beforeEach(() => wb.open(`code${Date.now()}.py`, CODE));

  it('when linkMicrophone is off, and no peer connection is opened', async () => {
    await wb.workspace.configure('voiceAnnotation.linkMicrophone', false);
    const { tab, note } = await wb.firstNote();
    assert.equal(note.text, `# ${note.marker}\n${CODE}`);
    assert.equal(await tab.page.evaluate(() => globalThis.channels.length), 0);
    await wb.recorderTab(() => wb.pressRecordKey());
  });

  it('from the released recorder page', async () => {
    await wb.workspace.configure('voiceAnnotation.recorderUrl', `${wb.recorderServer.url}released`);
    wb.speak(tone(610, 5));
    const { text, marker, file } = await wb.recordInTab();
    assert.equal(text, `# ${marker}\n${CODE}`);
    assertNear((await decode(file)).pitchAt(0.5), 610, 5);
  });

  it('and the wait ends when the user declines to open the address', async () => {
    await wb.workspace.configure('voiceAnnotation.recorderUrl', 'https://recorder.example/');
    await wb.pressRecordKey();
    await wb.confirm('Cancel');
    await wb.notification('The recorder was not opened');
    await wb.statusBar.getByText('Awaiting a recording').waitFor({ state: 'hidden' });
  });
});
