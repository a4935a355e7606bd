import assert from 'node:assert/strict';
import { assertAccessible } from '../support/accessibility.mjs';
import { assertNear, decode, HOSTILE_TEXT, independentTags, toneNote } from '../support/audio.mjs';
import { RISE_HZ_PER_SECOND } from '../support/browser.mjs';
import { cueAt, storedCues, watchSpotlights } from '../support/cues.mjs';
import { isFloating, RecorderUi } from '../support/recorder.mjs';
import { eventually, throughout } from '../support/wait.mjs';
import { useWorkbench } from '../support/workbench.mjs';

const FILES = {
  'config.py': 'TIMEOUT = 30\nSEND_KEY = True\nLOG_LEVEL = "info"\n',
  'charge.py':
    'def charge(order):\n    headers = {}\n    if SEND_KEY:\n        headers["Key"] = order.id\n    return retry(post, headers)\n',
  'retry.py':
    'def retry(call, headers):\n    for attempt in range(MAX_ATTEMPTS):\n        response = call(headers)\n        if response.ok:\n            return response\n',
};

describe('cues', () => {
  const wb = useWorkbench({ files: FILES });
  const spotlight = () => wb.page.evaluate(() => globalThis.spotlight());
  const shows = (code) => eventually(async () => assert.deepEqual(await spotlight(), { code, isSure: true }));
  beforeEach(() => wb.page.evaluate(watchSpotlights));

  /** Stays where the editor is for this much more of the recording, at least. */
  const speakFor = async (recorder, seconds) => recorder.untilSeconds((await recorder.seconds()) + seconds + 1);
  async function pointAt(file, code) {
    await wb.page.bringToFront();
    await wb.open(file);
    await wb.click(code);
  }

  it('are recorded across three files with a pause, and followed in time after the files have changed', async () => {
    await pointAt('charge.py', 'if SEND_KEY');
    wb.speakRisingFrom(400);
    const recorder = await wb.recorderTab();
    await recorder.start(2);
    // A device or a busy machine can lose a stretch of sound, which must not shift the cues after it.
    await recorder.page.evaluate(async () => {
      await globalThis.inputContext.suspend();
      await new Promise((resolve) => setTimeout(resolve, 1200));
      await globalThis.inputContext.resume();
    });
    await speakFor(recorder, 0);
    const microphoneHz = () => recorder.page.evaluate(() => globalThis.microphonePitch());
    await pointAt('config.py', 'SEND_KEY');
    const hzAtConfig = await microphoneHz();
    await speakFor(recorder, 1);
    await recorder.click('Pause');
    await pointAt('config.py', 'LOG_LEVEL');
    await eventually(async () => (await microphoneHz()) > hzAtConfig + 4 * RISE_HZ_PER_SECOND);
    await pointAt('config.py', 'SEND_KEY');
    await recorder.click('Resume');
    await speakFor(recorder, 0);
    await pointAt('retry.py', 'for attempt');
    const hzAtRetry = await microphoneHz();
    await speakFor(recorder, 2);
    await recorder.stop();
    await recorder.copy();
    await wb.paste();
    const { id, marker, file } = await wb.savedNote();
    await wb.notification('holds a few lines of: config.py, retry.py.');

    const [cues, audio] = [await storedCues(file), await decode(file)];
    // On a slow machine the top of a file stays in view long enough to count.
    const pointed = cues.filter(({ range }) => range[0] > 0);
    assert.deepEqual(
      pointed.map(({ path, text }) => [path, text]),
      [
        ['charge.py', 'if SEND_KEY:'],
        ['config.py', 'SEND_KEY = True'],
        ['retry.py', 'for attempt in range(MAX_ATTEMPTS):'],
      ],
    );
    // The voice's pitch tells when each was pointed at.
    assertNear(audio.pitchAt(pointed[1].atMs / 1000), hzAtConfig, 50, 'the pitch at the second cue');
    assertNear(audio.pitchAt(pointed[2].atMs / 1000), hzAtRetry, 50, 'the pitch at the third cue');
    assert.equal((await independentTags(file)).raw.TXXX['voice-annotation:spans'], undefined);

    await wb.workspace.execute('workbench.action.files.saveAll');
    await wb.workspace.execute('workbench.action.closeAllEditors');
    await wb.workspace.remove('config.py');
    await wb.workspace.write({
      'app/settings.py': `# Settings\n\n${FILES['config.py']}`,
      'retry.py': `${'import a\n'.repeat(80)}${FILES['retry.py'].replaceAll('    ', '  ').replace('range(', 'range(1, ')}`,
    });
    await wb.open('charge.py');
    await wb.click('def charge');
    assert.match(await wb.hoverAndHear(marker), new RegExp(`Visits ${cues.length} places`));
    assert.equal(await spotlight(), undefined);
    await wb.clickInHover('Stop');
    await wb.clickInHover('Follow along');
    for (const [code, hz] of [
      ['SEND_KEY = True', hzAtConfig],
      ['for attempt in range(1, MAX_ATTEMPTS):', hzAtRetry],
    ]) {
      await shows(code);
      assertNear(wb.ears.hz, hz, 150, `the pitch heard at "${code}"`);
    }
    await wb.screenshot('following');
    assert.deepEqual(await wb.workspace.cursor(), { path: 'retry.py', line: 1, selected: '' });
    const tabs = await wb.workspace.run(({ vscode }) =>
      vscode.window.tabGroups.activeTabGroup.tabs.map(({ label, isPreview, isDirty }) => [label, isPreview, isDirty]),
    );
    assert.deepEqual(tabs, [
      ['charge.py', false, false],
      ['retry.py', true, false],
    ]);

    await wb.palette('Go Back to Where Following Began');
    await eventually(async () =>
      assert.deepEqual(await wb.workspace.cursor(), { path: 'charge.py', line: 0, selected: '' }),
    );
    await wb.workspace.execute('notifications.showList');
    await wb.page.getByRole('button', { name: 'Remove the cues' }).click();
    await eventually(async () =>
      assert.deepEqual(await storedCues(await wb.workspace.read(`.voice-annotations/${id}.mp3`)), []),
    );
  });

  describe('recording', () => {
    /** Visits the files with no recorder, then pastes a take that says it ran all the while. */
    async function cuesAfterVisiting(files) {
      await wb.open('start.txt', 'start here\n');
      await wb.recorderTab();
      await wb.page.bringToFront();
      const startMs = Date.now();
      for (const file of files) {
        await wb.open(file, `the text of ${file}\n`);
        await wb.ears.hearOnlySilence(1000);
      }
      await wb.copyParcel(
        String(startMs),
        toneNote(440, { seconds: 1, spans: [{ startMs, durationMs: Date.now() - startMs }] }),
      );
      await wb.paste();
      return (await storedCues((await wb.savedNote()).file))
        .map(({ path }) => path)
        .filter((path) => path !== 'start.txt');
    }

    it('takes none from secret, ignored or excluded files, or from outside the workspace', async () => {
      await wb.workspace.write({ 'lib/.gitignore': 'private/\n', '.git/info/exclude': 'mine.txt' });
      await wb.workspace.configure('files.exclude', { '**/hidden': true });
      await wb.workspace.configure('search.exclude', { '*.gen.txt': true });
      const closed = [
        '.env.local',
        'lib/private/a.txt',
        'mine.txt',
        'lib/hidden/a.txt',
        'a.gen.txt',
        'repo://hub/elsewhere/a.txt',
      ];
      assert.deepEqual(await cuesAfterVisiting([...closed, 'lib/open.txt']), ['lib/open.txt']);
    });

    it('takes none when the setting is off', async () => {
      await wb.workspace.configure('voiceAnnotation.recordCues', false);
      assert.deepEqual(await cuesAfterVisiting(['lib/open.txt']), []);
    });

    it('can be paused, stopped and saved from floating controls', async () => {
      await wb.open('floating.py', 'code = 1\n');
      const recorder = await wb.recorderTab();
      await recorder.start(1);
      await wb.context.pages().find(isFloating)?.close();
      const [page] = await Promise.all([wb.context.waitForEvent('page'), recorder.click('Float the controls')]);
      const floating = new RecorderUi(page);
      await floating.click('Pause');
      await recorder.button('Resume').waitFor();
      await floating.click('Resume');
      await page.screenshot({ path: 'out/screenshots/floating.png' });
      // Every page of an automated browser claims the focus, which the tab has lost by now.
      await recorder.page.evaluate(() => (document.hasFocus = () => false));
      await floating.click('Stop');
      await floating.copy();
      await wb.paste();
      assert.ok((await decode((await wb.savedNote()).file)).seconds >= 1);
    });
  });

  describe('following', () => {
    const SOURCES = {
      'one.txt': 'the first place is here\n',
      'two.txt': 'filler\nthe second place, further on\n',
      'three.txt': 'and a third one to end with\n',
    };
    const CODES = ['the first place is here', 'the second place, further on', 'and a third one to end with'];
    const tour = (...times) =>
      Object.entries(SOURCES).map(([path, source], index) => cueAt(times[index], path, source, CODES[index]));
    let id = 10;
    async function follow(cues) {
      await wb.workspace.write({ ...SOURCES, [`.voice-annotations/${++id}.mp3`]: toneNote(440, { cues }) });
      await wb.open(`home${id}.txt`, `voice_annotation_${id}\nhome\n`);
      await wb.palette('Follow Along with Voice Note');
      await wb.ears.hear(440);
    }

    it('keeps in step through pausing, seeking and a change of speed', async () => {
      await follow(tour(700, 4000, 40_000));
      await shows(CODES[0]);
      await wb.clickInView('Pause');
      await throughout(3500, async () => assert.equal((await spotlight()).code, CODES[0]));
      await wb.clickInView('Forward 5 seconds');
      await shows(CODES[1]);
      for (let count = 0; count < 5; count++) await wb.clickInView('Forward 5 seconds');
      await wb.clickInView('Play');
      await wb.view.getByLabel('Speed').selectOption('2');
      await shows(CODES[2]);
      assertNear(Number(await wb.view.getByLabel('Position').inputValue()), 41_000, 1500, 'the position');
      await wb.view.getByLabel('Speed').selectOption('1');
    });

    it('lets go when the listener moves or types, and resumes on request', async () => {
      await follow(tour(0, 2500, 50_000));
      await shows(CODES[0]);
      await wb.click('first');
      await wb.statusBar.getByText('Resume following').waitFor();
      await wb.view.getByText('0:03 / 1:00').waitFor();
      assert.equal((await wb.workspace.cursor()).path, 'one.txt');
      await wb.statusBar.getByText('Resume following').click();
      await shows(CODES[1]);
      await wb.workspace.execute('workbench.action.focusActiveEditorGroup');
      await wb.page.keyboard.press('Delete');
      await wb.view.getByRole('button', { name: 'Resume following' }).waitFor();
      assert.equal(await spotlight(), undefined);
    });

    it('goes to the time and the place of a chapter, from the list or the waveform', async () => {
      await follow([...tour(0, 20_000, 40_000), { ...tour(0, 0, 0)[0], atMs: 50_000, path: '../outside.txt' }]);
      await wb.clickInView('Pause');
      assert.equal(await wb.view.getByLabel('Chapters').getByRole('button').count(), 3);
      await wb.view.getByRole('button', { name: 'three.txt:1' }).click();
      await shows(CODES[2]);
      await wb.view.getByText('0:40 / 1:00').waitFor();
      await wb.view.getByTitle('two.txt:2').click();
      await shows(CODES[1]);
      await wb.view.getByText('0:20 / 1:00').waitFor();
      await assertAccessible(wb.view);
    });

    it('says when code has gone or is doubtful, and shows what it was', async () => {
      // The cue was on the second of two equal lines, and only the first is left.
      const twins = `${SOURCES['two.txt']}other words\n${CODES[1]} \n`;
      await follow([
        cueAt(0, 'deleted.txt', HOSTILE_TEXT, HOSTILE_TEXT),
        cueAt(30_000, 'two.txt', twins, `${CODES[1]} `),
      ]);
      await wb.view.getByRole('status').filter({ hasText: 'This code has gone' }).getByText(HOSTILE_TEXT).waitFor();
      assert.equal(await spotlight(), undefined);
      await wb.view.getByRole('button', { name: 'two.txt:4' }).click();
      await wb.view.getByText('shows only a guess').waitFor();
      assert.equal((await spotlight()).isSure, false);
      await wb.screenshot('doubtful');
    });

    it('ends for good once the cues are removed in the edit form', async () => {
      await follow(tour(50_000, 51_000, 52_000));
      await wb.palette('Edit Voice Note');
      await wb.view.getByLabel('Keep the cues, which hold a few lines of: one.txt, two.txt, three.txt').uncheck();
      await wb.clickInView('Save changes');
      await wb.statusBar.getByText('Changes saved').waitFor();
      assert.doesNotMatch(await wb.hover('voice_annotation_'), /Follow along/);
    });
  });
});
