import assert from 'node:assert/strict';
import { encodeMp3 } from '../../scripts/lib/mp3.mjs';
import { createNoteFile } from '../../src/core/note/noteFile.ts';
import { assertAccessible } from '../support/accessibility.mjs';
import { HOSTILE_TEXT, tone, toneMp3, toneNote } from '../support/audio.mjs';
import { noisePng } from '../support/pictures.mjs';
import { eventually } from '../support/wait.mjs';
import { useWorkbench } from '../support/workbench.mjs';

const BLANK = '\n'.repeat(12);
const picture = (widthPx, heightPx) => ({ mimeType: 'image/png', bytes: noisePng(widthPx, heightPx) });

describe('seeing a note', () => {
  const wb = useWorkbench({
    files: {
      '.voice-annotations/1.mp3': toneNote(440, {
        title: 'Why we retry',
        author: 'Ada',
        recordedAtMs: Date.UTC(2026, 2, 4, 9, 30),
        text: 'First line\nSecond line',
        peaks: Uint8Array.from({ length: 200 }, (_, index) => (index * 37) % 255),
        pictures: [picture(64, 32), picture(32, 32)],
      }),
      '.voice-annotations/2.mp3': toneNote(880, { title: HOSTILE_TEXT, author: HOSTILE_TEXT, text: HOSTILE_TEXT }),
      '.voice-annotations/3.mp3': createNoteFile([encodeMp3(tone(300, 40, { riseHzPerSecond: 50 }))], {}),
      '.voice-annotations/4.mp3': toneNote(500, {
        text: '*'.repeat(200_000),
        pictures: Array.from({ length: 10 }, () => picture(160, 90)),
      }),
      '.voice-annotations/20240506070809.mp3': toneMp3(600, 3),
    },
  });
  let fileCount = 0;
  async function hoverNote(id) {
    await wb.open(`code${++fileCount}.py`, `first = 1${BLANK}# voice_annotation_${id}\n`);
    await wb.click('first');
    return wb.hover('voice_annotation_');
  }
  const lens = () => wb.page.locator('.codelens-decoration a:visible');
  const imageWidths = (images) => images.evaluateAll((all) => all.map(({ naturalWidth }) => naturalWidth));

  describe('the hover', () => {
    it('shows its details, a waveform in the theme’s colour, links and pictures', async () => {
      assert.match(
        await hoverNote(1),
        /^Why we retry\s+Ada · Mar 4, 2026, 9:30\sAM · 1:00[^]*Play\s+Stop\s+Edit\s+Delete\s+First line\s+Second line$/,
      );
      await eventually(async () => assert.deepEqual(await imageWidths(wb.hoverWidget.locator('img')), [320, 64, 32]));
      const svg = atob((await wb.hoverWidget.getByAltText('Waveform').getAttribute('src')).split(',')[1]);
      const linkColor = await wb.hoverWidget.evaluate((hover) =>
        getComputedStyle(hover).getPropertyValue('--vscode-textLink-foreground'),
      );
      assert.ok(svg.includes(`fill="${linkColor}"`), svg.slice(0, 200));
      await wb.screenshot('hover');
    });

    it('shows the length of a note without tags, and the date from its id', async () => {
      assert.match(await hoverNote('20240506070809'), /^May 6, 2024, 7:08\sAM · 0:03/);
    });

    it('stays whole with more text and pictures than it can hold', async () => {
      assert.doesNotMatch(await hoverNote(4), /base64|&#/);
      await eventually(async () => {
        const widths = await imageWidths(wb.hoverWidget.locator('img'));
        assert.ok(widths.length >= 5 && widths.every((width) => width === 160), String(widths));
      });
    });
  });

  it('shows a title, author and text as typed in the hover, lens, status bar and player', async () => {
    assert.equal((await hoverNote(2)).split(HOSTILE_TEXT).length - 1, 3);
    assert.equal(await wb.hoverWidget.locator('a').count(), 4);
    await eventually(async () => assert.equal((await lens().innerText()).trim(), `Play · ${HOSTILE_TEXT} · 1:00`));
    await wb.statusBar.getByText(HOSTILE_TEXT.slice(0, 60)).waitFor();
    assert.equal((await wb.view.locator('.player').innerText()).split(HOSTILE_TEXT).length - 1, 3);
  });

  it('plays from its lens and stops from the status bar; a setting turns the lens off', async () => {
    await wb.open('lens.py', '# voice_annotation_1\n');
    await lens().getByText('Play · Ada · 1:00').click();
    await wb.ears.hear(440);
    await wb.statusBar.getByText('Why we retry').click();
    await wb.ears.hearSilence();
    await wb.statusBar.getByText('Why we retry').waitFor({ state: 'hidden' });
    await wb.workspace.configure('voiceAnnotation.codeLens', false);
    await lens().waitFor({ state: 'hidden' });
  });

  describe('the player', () => {
    it('shows the text and pictures, leads to the marker, and passes axe', async () => {
      await hoverNote(1);
      await wb.clickInView('Pause');
      await wb.view.getByText('Second line').waitFor();
      assert.deepEqual(await imageWidths(wb.view.locator('img')), [64, 32]);
      await assertAccessible(wb.view);
      await wb.workspace.execute('workbench.action.closeAllEditors');
      await wb.clickInView(`Go to marker in code${fileCount}.py`);
      await eventually(async () =>
        assert.deepEqual(await wb.workspace.cursor(), { path: `code${fileCount}.py`, line: 12, selected: '' }),
      );
    });

    it('seeks in the waveform, and skips back and forward', async () => {
      await hoverNote(3);
      await wb.clickInView('Pause');
      const waveform = wb.view.getByLabel('Position');
      const { width, height } = await waveform.boundingBox();
      await waveform.click({ position: { x: width * (20.5 / 40), y: height / 2 } });
      await wb.view.getByText('0:20 / 0:40').waitFor();
      await wb.clickInView('Back 5 seconds');
      await wb.view.getByText('0:15 / 0:40').waitFor();
      for (let count = 0; count < 3; count++) await wb.clickInView('Forward 5 seconds');
      await wb.clickInView('Play');
      await wb.ears.hear(300 + 31 * 50, 50);
    });

    it('keeps the pitch at double speed, and remembers speed and volume', async () => {
      await hoverNote(1);
      await wb.view.getByLabel('Speed').selectOption('2');
      const positionMs = async () => Number(await wb.view.getByLabel('Position').inputValue());
      const [fromMs, startedMs] = [await positionMs(), Date.now()];
      await eventually(async () => (await positionMs()) - fromMs > Date.now() - startedMs + 1500);
      await wb.ears.hear(440);
      await wb.view.getByLabel('Volume').press('Home');
      await wb.ears.hearSilence();
      await wb.view.getByLabel('Volume').press('ArrowRight');
      await wb.ears.hear(440);

      await wb.palette('Reload Webviews');
      await wb.view.getByText('New voice note').waitFor();
      wb.ears.hz = 0;
      await hoverNote(2);
      assert.equal(await wb.view.getByLabel('Speed').inputValue(), '2');
      assert.equal(await wb.view.getByLabel('Volume').inputValue(), '5');
      await wb.view.getByLabel('Speed').selectOption('1');
      await wb.view.getByLabel('Volume').press('End');
    });
  });

  describe('a broken marker', () => {
    const warnings = () =>
      wb.workspace.run(({ vscode }) =>
        vscode.languages
          .getDiagnostics()
          .flatMap(([, all]) => all.map(({ message, range, severity }) => [message, range.start.line, severity])),
      );
    let id = 400;
    async function quickFix(title) {
      await wb.open(`broken${++id}.py`, `a = 1\n# voice_annotation_${id}\nb = 2\n`);
      await eventually(async () =>
        assert.deepEqual(await warnings(), [[`The audio of voice_annotation_${id} is missing.`, 1, 1]]),
      );
      await wb.click('voice_annotation_');
      await wb.page.keyboard.press('ControlOrMeta+.');
      await wb.chooseByKeys(wb.page.locator('.action-widget .monaco-list-row', { hasText: title }));
    }
    const isMended = () => eventually(async () => assert.deepEqual(await warnings(), []));

    it('can be removed', async () => {
      await quickFix('Remove the marker');
      await isMended();
      assert.equal(await wb.workspace.text(), 'a = 1\nb = 2\n');
    });

    it('can be given its file', async () => {
      await wb.workspace.write({ 'found.mp3': toneMp3(700) });
      await quickFix('Pick its audio file');
      await wb.pickPath('/found.mp3');
      await eventually(async () => (await wb.workspace.list()).includes(`${id}.mp3`));
      await isMended();
      await wb.hoverAndHear('voice_annotation_', 700);
    });

    it('can be recorded now', async () => {
      await wb.recorderTab(() => quickFix('Record this note now'));
      await wb.copyParcel('900', toneNote(440, { seconds: 1 }));
      await wb.paste();
      assert.equal((await wb.savedNote()).text, 'a = 1\n# voice_annotation_900\nb = 2\n');
      await isMended();
    });
  });
});
