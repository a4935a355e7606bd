import assert from 'node:assert/strict';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { assertNear, decode, independentTags, tone, toneNote } from '../support/audio.mjs';
import { RISE_HZ_PER_SECOND, temporaryFolder } from '../support/browser.mjs';
import { RecorderUi } from '../support/recorder.mjs';
import { eventually } from '../support/wait.mjs';
import { useWorkbench } from '../support/workbench.mjs';

const PYTHON = 'def retry():\n    wait = 2\n    return wait\n';

describe('recording in a tab', () => {
  const wb = useWorkbench();

  it('stores the last take whole, inserts its marker, plays it on hover, and offers its author again', async () => {
    const earlierNotes = await wb.workspace.list();
    const requests = [];
    const noteRequest = (request) => requests.push(request.url());
    wb.context.on('request', noteRequest);
    await wb.open('retry.py', PYTHON);
    await wb.click('wait = 2', { button: 'right' });
    wb.speakRisingFrom(300);
    const recorder = await wb.recorderTab(() => wb.chooseFromMenu('Record Voice Note'));
    await recorder.shows('Saves to .voice-annotations');
    await recorder.page.getByLabel('Author').fill('Zoë 王');
    await recorder.record();
    await recorder.click('Replay');
    await wb.ears.hear(350, 60);

    wb.speakRisingFrom(1000);
    await recorder.start(3, 'Re-record');
    await recorder.page.screenshot({ path: 'out/screenshots/tab-recording.png' });
    await recorder.page.evaluate(() =>
      addEventListener('click', () => (globalThis.pitchAtStop ??= globalThis.microphonePitch()), true),
    );
    await recorder.stop();
    const pitchAtStop = await recorder.page.evaluate(() => globalThis.pitchAtStop);
    await recorder.copy();
    await recorder.page.screenshot({ path: 'out/screenshots/tab-copied.png' });
    await wb.statusBar.getByText('Awaiting a recording').waitFor();
    await wb.screenshot('awaiting');
    await wb.page.bringToFront();
    await wb.click('return');
    await wb.paste();

    const { id, marker, text, file } = await wb.savedNote();
    assert.equal(text, `def retry():\n    # ${marker}\n    wait = 2\n    return wait\n`);
    assert.deepEqual(await wb.workspace.list(), [...earlierNotes, `${id}.mp3`].sort());
    await wb.statusBar.getByText('Awaiting a recording').waitFor({ state: 'hidden' });

    const audio = await decode(file);
    assert.equal(audio.sampleRateHz, 22_050);
    assertNear(audio.pitchAt(0.4), 1050, 40, 'the pitch near the start');
    assertNear(audio.seconds, (pitchAtStop - 1000) / RISE_HZ_PER_SECOND + 0.3, 0.5, 'the length');
    // The pitch tells the time, so the moment of the click on Stop is in the file.
    assert.ok(audio.pitchAt(audio.seconds - 0.2, 0.15) >= pitchAtStop - 6, 'the end is cut off');

    const { artist, raw } = await independentTags(file);
    assert.equal(artist, 'Zoë 王');
    assert.equal(raw.TDRC.replace(/\D/g, ''), id.slice(0, 14));
    assertNear(Date.parse(`${raw.TDRC}Z`), Date.now(), 120_000, 'the time');
    assert.equal(raw.TXXX['voice-annotation:format'], '1');
    assert.ok(Math.max(...Buffer.from(raw.TXXX['voice-annotation:peaks'], 'base64')) > 20);

    await wb.hoverAndHear(marker, 1150, 150);
    wb.context.off('request', noteRequest);
    assert.ok(requests.some((url) => url.includes('recorder.html')));
    assert.deepEqual(
      requests.filter(
        (url) =>
          !/^(blob:|data:|http:\/\/([\w-]+\.)?localhost:|https:\/\/[^/]+\.vscode-resource\.vscode-cdn\.net\/)/.test(
            url,
          ),
      ),
      [],
    );

    await recorder.page.close();
    assert.equal(await (await wb.recorderTab()).page.getByLabel('Author').inputValue(), 'Zoë 王');
  });

  it('leaves a pause out, at high quality', async () => {
    await wb.workspace.configure('voiceAnnotation.quality', 'high');
    await wb.open('pause.py', PYTHON);
    wb.speakRisingFrom(500);
    const recorder = await wb.recorderTab();
    await recorder.start(1);
    await recorder.click('Pause');
    await eventually(async () => (await recorder.page.evaluate(() => globalThis.microphonePitch())) > 1000);
    await recorder.click('Resume');
    await recorder.untilSeconds((await recorder.seconds()) + 2);
    await recorder.stop();
    await recorder.copy();
    await wb.paste();

    const audio = await decode((await wb.savedNote()).file);
    assert.equal(audio.sampleRateHz, 44_100);
    const spokenSeconds = (audio.pitchAt(audio.seconds - 0.3) - audio.pitchAt(0.5)) / RISE_HZ_PER_SECOND;
    assert.ok(spokenSeconds - audio.seconds > 1, `${audio.seconds} s stored of ${spokenSeconds} s`);
  });

  const starts = {
    "the editor's title bar": () => wb.page.locator('.editor-actions').getByLabel('Record Voice Note').click(),
    'the key binding': () => wb.pressRecordKey(),
    "the original's command id": () => wb.workspace.execute('vn.recording'),
  };
  for (const [name, start] of Object.entries(starts)) {
    it(`starts from ${name}`, async () => {
      await wb.open('start.py', PYTHON);
      await wb.click('return');
      await wb.recorderTab(start);
      await wb.statusBar.getByText('Awaiting a recording').waitFor();
    });
  }

  it('plays nothing on hover while it waits, until the wait is cancelled', async () => {
    await wb.workspace.write({ '.voice-annotations/5.mp3': toneNote(700) });
    await wb.open('quiet.py', '\n\n\n# voice_annotation_5\n');
    await wb.recorderTab();
    await wb.page.bringToFront();
    await wb.hover('voice_annotation_5');
    await wb.ears.hearOnlySilence();
    await wb.clickInView('Cancel recording');
    await wb.statusBar.getByText('Awaiting a recording').waitFor({ state: 'hidden' });
    await wb.hoverAndHear('voice_annotation_5', 700);
  });

  it('lets neither the page nor the view make a network request', async () => {
    await wb.open('policy.py', PYTHON);
    const recorder = await wb.recorderTab();
    const refusedBy = (_, url) =>
      new Promise((resolve) => {
        document.addEventListener('securitypolicyviolation', (event) => resolve(event.effectiveDirective));
        fetch(url, { mode: 'no-cors' }).then(
          () => resolve('nothing'),
          () => undefined,
        );
      });
    for (const frame of [recorder.page, wb.view])
      assert.equal(await frame.locator('body').evaluate(refusedBy, wb.server.url), 'connect-src');
  });

  describe('with no usable tab', () => {
    const CODE = 'one = 1\ntwo = 2\n';
    beforeEach(async () => {
      await wb.open('fallback.py', CODE);
      await wb.click('two');
    });

    it('the page is saved, opened from disk, and its download imported', async () => {
      await wb.page.evaluate(() => {
        const { open } = window;
        window.open = () => ((window.open = open), null);
      });
      await wb.palette('Record Voice Note');
      await wb.view.getByText('No tab, or no recorder in it?').waitFor();
      const [page] = await Promise.all([wb.page.waitForEvent('download'), wb.clickInView('Save the recorder page')]);
      const folder = temporaryFolder();
      await page.saveAs(path.join(folder, page.suggestedFilename()));

      wb.speak(tone(770, 5));
      const recorder = new RecorderUi(await wb.context.newPage());
      await recorder.page.goto(pathToFileURL(path.join(folder, page.suggestedFilename())).href);
      await recorder.shows('Saves to .voice-annotations in mount');
      await recorder.record();
      const [take] = await Promise.all([recorder.page.waitForEvent('download'), recorder.click('Download')]);
      await take.saveAs(path.join(folder, take.suggestedFilename()));

      await wb.page.bringToFront();
      const [chooser] = await Promise.all([
        wb.page.waitForEvent('filechooser'),
        wb.clickInView('Import a downloaded MP3'),
      ]);
      await chooser.setFiles(path.join(folder, take.suggestedFilename()));
      const saved = await wb.savedNote();
      assert.equal(`${saved.marker}.mp3`, take.suggestedFilename());
      assert.equal(saved.text, CODE.replace('two', `# ${saved.marker}\ntwo`));
      assertNear((await decode(saved.file)).pitchAt(0.5), 770, 5);
    });

    it('the view opens it again', async () => {
      await (await wb.recorderTab()).page.close();
      await wb.page.bringToFront();
      await wb.recorderTab(() => wb.clickInView('Open the recorder again'));
    });

    it("recorderUrl opens a hosted copy, but only from the user's own settings", async () => {
      const hosted = `${wb.server.url}static/devextensions/dist/recorder.html?hosted`;
      await wb.workspace.write({ '.vscode/settings.json': JSON.stringify({ 'voiceAnnotation.recorderUrl': hosted }) });
      // With no watcher, VS Code reads the file only when it writes a setting there itself.
      await wb.workspace.run(({ vscode }) => vscode.workspace.getConfiguration().update('editor.tabSize', 3, false));
      assert.doesNotMatch((await wb.recorderTab()).page.url(), /hosted/);

      await wb.page.bringToFront();
      await wb.workspace.configure('voiceAnnotation.recorderUrl', hosted);
      const recorder = await wb.recorderTab();
      assert.ok(recorder.page.url().startsWith(`${hosted}#`));
      await recorder.shows('Saves to .voice-annotations');
    });
  });
});
