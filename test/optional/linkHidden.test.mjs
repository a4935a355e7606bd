import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { assertNear, decode, tone } from '../support/audio.mjs';
import { describeLink, useLinkWorkbench } from '../support/link.mjs';
import { launchOrdinaryChromium } from '../support/ordinaryChromium.mjs';

describeLink('the link, from a tab that is hidden and throttled', () => {
  const wb = useLinkWorkbench({ browser: { launch: launchOrdinaryChromium } });
  const assertHidden = async ({ page }) => assert.equal(await page.evaluate(() => document.visibilityState), 'hidden');

  it('opens though the paste comes minutes after the take, and carries every sample', async function () {
    this.timeout(4 * 60_000);
    wb.speak(tone(520, 30));
    await wb.open('first.py', 'one = 1\n');
    const tab = await wb.link({
      async beforePaste(tab) {
        await wb.page.bringToFront();
        await wb.open('first.py');
        await assertHidden(tab);
        await sleep(125_000);
      },
    });
    await wb.open('second.py', 'two = 2\n');
    await wb.startTake(10);
    await assertHidden(tab);
    const audio = await decode((await wb.finishTake()).file);
    for (const second of [0.5, 9.5]) assertNear(audio.pitchAt(second), 520, 5);
    const { encoded, captured } = await wb.lastSamples(tab);
    assert.deepEqual(encoded, captured);
  });
});
