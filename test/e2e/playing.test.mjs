import assert from 'node:assert/strict';
import { encodeMp3 } from '../../scripts/lib/mp3.mjs';
import { tone, toneNote } from '../support/audio.mjs';
import { eventually, throughout } from '../support/wait.mjs';
import { useWorkbench } from '../support/workbench.mjs';

const CODE = `first = 1
# voice_annotation_1
plain = 2
# voice_annotation_2
# voice_annotation_007
# voice_annotation_404
`.replaceAll('\n#', '\n\n\n\n#');
const PAST_THE_GRACE_MS = 2000;

describe('playing', () => {
  const wb = useWorkbench({
    files: {
      'code.py': CODE,
      '.voice-annotations/1.mp3': toneNote(440),
      '.voice-annotations/2.mp3': toneNote(880),
      '.voice-annotations/7.mp3': toneNote(300),
      '.voice-annotations/007.mp3': encodeMp3(tone(500, 20, { riseHzPerSecond: 100 })),
    },
  });
  beforeEach(async () => {
    await wb.open('code.py');
    await wb.click('first');
  });

  it('plays the hovered note and leaves the focus in the editor', async () => {
    assert.match(await wb.hoverAndHear('voice_annotation_1', 440), /Playing|Starting the player/);
    await wb.screenshot('first hover');
    await wb.page.keyboard.type('Z');
    await eventually(async () => assert.match(await wb.workspace.text(), /^fiZrst/));
  });

  it('switches on another marker, and stops on other code', async () => {
    await wb.hoverAndHear('voice_annotation_1', 440);
    await wb.hoverAndHear('voice_annotation_2', 880);
    await wb.moveTo('plain');
    await wb.ears.hearSilence();
  });

  it('counts leading zeros, and does not restart the note that is playing', async () => {
    await wb.hover('voice_annotation_007');
    await eventually(() => wb.ears.hz > 650 && wb.ears.hz < 2000);
    await wb.hover('voice_annotation_007');
    await eventually(() => wb.ears.hz > 0);
    await throughout(500, () => assert.ok(wb.ears.hz === 0 || wb.ears.hz > 650, `restarted at ${wb.ears.hz} Hz`));
  });

  it('offers Stop and Play in the hover', async () => {
    await wb.hoverAndHear('voice_annotation_1', 440);
    await wb.clickInHover('Stop');
    await wb.ears.hearSilence();
    await wb.clickInHover('Play');
    await wb.ears.hear(440);
  });

  it('plays and stops by command, and hovering code does not stop that', async () => {
    await wb.page.keyboard.press('ControlOrMeta+Home');
    for (let line = 0; line < 4; line++) await wb.page.keyboard.press('ArrowDown');
    await wb.palette('Play Voice Note');
    await wb.ears.hear(440);
    await wb.moveTo('plain');
    await wb.page.waitForTimeout(PAST_THE_GRACE_MS);
    await wb.ears.hear(440);
    await wb.palette('Stop Playback');
    await wb.ears.hearSilence();
  });

  it("pauses, plays and stops with the player's buttons, which take the note over", async () => {
    await wb.hoverAndHear('voice_annotation_2', 880);
    await wb.clickInView('Pause');
    await wb.ears.hearSilence();
    await wb.clickInView('Play');
    await wb.ears.hear(880);
    await wb.moveTo('plain');
    await wb.page.waitForTimeout(PAST_THE_GRACE_MS);
    await wb.ears.hear(880);
    await wb.clickInView('Stop playback');
    await wb.ears.hearSilence();
  });

  describe('with the panel closed', () => {
    afterEach(() => wb.workspace.execute('voiceAnnotation.player.focus'));

    it('leaves it closed', async () => {
      await wb.hover('voice_annotation_1');
      await wb.workspace.execute('workbench.action.closePanel');
      await wb.hoverAndHear('voice_annotation_2', 880);
      assert.equal(await wb.page.locator('.part.panel').isVisible(), false);
    });
  });

  it('only offers Play when playOnHover is off', async () => {
    await wb.workspace.configure('voiceAnnotation.playOnHover', false);
    assert.doesNotMatch(await wb.hover('voice_annotation_1'), /Playing/);
    await wb.ears.hearOnlySilence();
    await wb.clickInHover('Play');
    await wb.ears.hear(440);
  });

  it('says which folders were tried for a missing note, with no notification', async () => {
    await wb.open('app/main.py', '\n\n# voice_annotation_404\n');
    assert.match(
      await wb.hover('voice_annotation_404'),
      /missing[^]*Folders tried:\s+\.voice-annotations\s+app\/\.voice-annotations/,
    );
    assert.deepEqual(await wb.notifications(), []);
  });

  it('marks markers in every visible editor, and keeps up with typing', async () => {
    const marked = () =>
      wb.page.locator('.view-line span span').evaluateAll((spans) =>
        spans.flatMap((span) => {
          const { cursor, textDecorationLine } = getComputedStyle(span);
          if (getComputedStyle(span, '::before').content.includes('data:image/svg')) return '📢';
          return cursor === 'pointer' && textDecorationLine === 'underline' ? span.textContent : [];
        }),
      );
    const shows = (expected) => eventually(async () => assert.equal((await marked()).join(''), expected));

    await wb.open('typed.txt', 'xvoice_annotation_3 voice_annotation_');
    await wb.workspace.execute('workbench.action.splitEditor');
    await wb.page.keyboard.press('End');
    await wb.page.keyboard.type('12');
    await shows('📢voice_annotation_12'.repeat(2));
    await wb.page.keyboard.type('x');
    await shows('');
    await wb.page.keyboard.press('Backspace');
    await wb.page.keyboard.press('Home');
    await wb.page.keyboard.press('Delete');
    await shows('📢voice_annotation_3📢voice_annotation_12'.repeat(2));
  });
});

describe("under desktop VS Code's autoplay policy", () => {
  const wb = useWorkbench({
    browser: { args: ['--autoplay-policy=user-gesture-required'] },
    files: { 'code.py': CODE, '.voice-annotations/1.mp3': toneNote(440), '.voice-annotations/2.mp3': toneNote(880) },
  });

  it('needs one click, which plays the waiting note whatever the mouse crossed', async () => {
    await wb.open('code.py');
    await wb.click('first');
    await eventually(async () => {
      const hover = await wb.hover('voice_annotation_1');
      return /Enable sound/.test(hover) && !/Playing/.test(hover);
    });
    await wb.screenshot('enable sound');
    await wb.moveTo('plain');
    await wb.ears.hearOnlySilence(PAST_THE_GRACE_MS);

    await wb.clickInView('Enable sound');
    await wb.ears.hear(440);
    // Past the few seconds for which a click counts as fresh, and for which the audio device is kept.
    await wb.workspace.execute('voiceAnnotation.stop');
    await wb.ears.hearSilence();
    await wb.ears.hearOnlySilence(6000);
    assert.match(await wb.hoverAndHear('voice_annotation_2', 880), /Playing/);
  });
});
