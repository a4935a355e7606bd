import assert from 'node:assert/strict';
import fs from 'node:fs';
import { assertNear, decode, independentTags, tone } from '../support/audio.mjs';
import { RISE_HZ_PER_SECOND } from '../support/browser.mjs';
import { exposeCapturePort, feed } from '../support/fastMicrophone.mjs';
import { useRecorderPage } from '../support/recorderPage.mjs';
import { eventually, throughout } from '../support/wait.mjs';

const DAY_MS = 24 * 60 * 60_000;

/** Beyond this, a stalled device is not believed to be the cause of a gap. */
const MAX_STALL_SECONDS = 0.7;

const daysLater = (days) => `{ const now = Date.now; Date.now = () => now() + ${days * DAY_MS}; }`;

async function downloadedFile(recorder) {
  const [download] = await Promise.all([recorder.page.waitForEvent('download'), recorder.click('Download')]);
  assert.match(download.suggestedFilename(), /^voice_annotation_\d{17}\.mp3$/);
  return fs.readFileSync(await download.path());
}

const storedChunkCount = (page) =>
  page.evaluate(async () => {
    const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await result(indexedDB.open('voice-annotation'));
    return result(database.transaction('chunks').objectStore('chunks').count()).finally(() => database.close());
  });

describe('no take is lost', () => {
  const session = useRecorderPage();
  beforeEach(() => session.speak(tone(520, 10)));

  const mishaps = {
    reloaded: (page) => page.reload().then(() => page.close()),
    closed: (page) => page.close(),
    killed: async (page) => {
      const crashed = page.waitForEvent('crash');
      (await session.context.newCDPSession(page)).send('Page.crash').catch(() => undefined);
      await crashed;
    },
  };
  for (const [mishap, happen] of Object.entries(mishaps)) {
    it(`when the tab is ${mishap} while recording`, async () => {
      const first = await session.open();
      await first.start(3);
      await happen(first.page);

      const second = await session.open({ project: 'another' });
      await second.shows(/^shop · /);
      await second.click('Replay');
      await session.ears.hear(520);
      const audio = await decode(await session.copiedFile(second));
      assert.ok(audio.seconds >= 2, `only ${audio.seconds} s of 3 s were kept`);
      assertNear(audio.pitchAt(1), 520, 5);
    });
  }

  it('when the tab is reloaded before saving or after Discard, until it is erased for good', async () => {
    const recorder = await session.open();
    await recorder.record();
    await recorder.page.reload();
    await recorder.shows('Unsaved takes');
    await recorder.page.screenshot({ path: 'out/screenshots/tab-kept.png' });
    await recorder.click('Discard');
    await recorder.shows('The take was discarded');
    await recorder.page.reload();
    await recorder.page.getByText('Discarded takes, kept for 30 days (1)').click();
    await recorder.click('Restore');
    assertNear((await decode(await downloadedFile(recorder))).pitchAt(0.5), 520, 5);

    await recorder.click('Discard');
    await recorder.page.getByText('Discarded takes').click();
    await recorder.page.screenshot({ path: 'out/screenshots/tab-discarded.png' });
    await recorder.button('Erase…').dblclick();
    await recorder.page.screenshot({ path: 'out/screenshots/tab-erase.png' });
    assert.ok((await storedChunkCount(recorder.page)) > 0);
    await recorder.click('Erase for good');
    await eventually(async () => (await storedChunkCount(recorder.page)) === 0);
  });

  it('when Re-record is undone, and the note after it starts empty', async () => {
    const recorder = await session.open({ author: 'Ada' });
    await recorder.page.getByLabel('Title').fill('First');
    await recorder.record();
    session.speak(tone(900, 10));
    await recorder.start(1, 'Re-record');
    await recorder.click('Undo');
    await recorder.shows('Discarded takes');
    assertNear((await decode(await session.copiedFile(recorder))).pitchAt(0.5), 520, 5);
    assert.equal(await recorder.page.getByLabel('Title').inputValue(), 'First');
    await recorder.page.screenshot({ path: 'out/screenshots/tab-new-note.png' });

    await recorder.click('New note');
    await recorder.button('Record').waitFor();
    assert.equal(await recorder.page.getByLabel('Title').inputValue(), '');
    assert.equal(await recorder.page.getByLabel('Author').inputValue(), 'Ada');
  });

  it('when the clipboard is overwritten: a copied take is kept for 30 days, and no longer', async () => {
    const recorder = await session.open({ author: 'Ada' });
    await recorder.record();
    await recorder.copy();
    await recorder.shows('keeps this take for 30 days');
    await recorder.page.evaluate(() => navigator.clipboard.writeText('something else'));
    await recorder.page.close();

    const inTime = await session.open({ initScript: daysLater(29) });
    await inTime.page.getByText('Copied takes, kept for 30 days (1)').click();
    assert.equal((await independentTags(await session.copiedFile(inTime))).artist, 'Ada');
    await inTime.page.close();

    const tooLate = await session.open({ initScript: daysLater(29 + 31) });
    await eventually(async () => (await storedChunkCount(tooLate.page)) === 0);
  });

  it('when an older page copied it, or opens the same storage later', async () => {
    const recorder = await session.open();
    await recorder.record();
    await recorder.copy();
    const stored = await recorder.page.evaluate(
      async (copiedAtMs) => {
        const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
        const database = await result(indexedDB.open('voice-annotation'));
        const takes = database.transaction('takes', 'readwrite').objectStore('takes');
        const [info] = await result(takes.getAll());
        const { id, startedAtMs, project, details } = info;
        await result(takes.put({ id, startedAtMs, project, details, copiedAtMs }, id));
        database.close();
        return { version: database.version, wouldExpireInADay: 'copiedAtMs' in info };
      },
      Date.now() - 2 * DAY_MS,
    );
    assert.deepEqual(stored, { version: 1, wouldExpireInADay: false });
    await recorder.page.reload();
    await recorder.page.getByText('Copied takes').click();
    assertNear((await decode(await downloadedFile(recorder))).pitchAt(0.5), 520, 5);
  });

  it('when the clipboard is refused', async () => {
    const refuse = () =>
      (navigator.clipboard.write = () => Promise.reject(new DOMException('denied', 'NotAllowedError')));
    const recorder = await session.open({ initScript: refuse });
    await recorder.record();
    await recorder.click('Save to project');
    await recorder.shows('The browser refused the clipboard');
    assertNear((await decode(await downloadedFile(recorder))).pitchAt(0.5), 520, 5);
  });

  const storageFaults = {
    full: () =>
      (IDBObjectStore.prototype.put = () => {
        throw new DOMException('full', 'QuotaExceededError');
      }),
    unavailable: () => {
      for (const name of ['indexedDB', 'localStorage']) {
        Object.defineProperty(globalThis, name, {
          get() {
            throw new DOMException('blocked', 'SecurityError');
          },
        });
      }
    },
  };
  for (const [fault, initScript] of Object.entries(storageFaults)) {
    it(`when the browser's storage is ${fault}`, async () => {
      const recorder = await session.open({ initScript });
      await recorder.record();
      await recorder.shows('storage is full or unavailable');
      assertNear((await decode(await session.copiedFile(recorder))).pitchAt(0.5), 520, 5);
    });
  }

  it('when two recorders are open at once', async () => {
    // As Chromium does now and then, when it grants a lock while the floating controls open.
    const dropOneLock = () => {
      navigator.locks.request = () => {
        delete navigator.locks.request;
        return Promise.reject(new Error('The provided callback is no longer runnable.'));
      };
    };
    const first = await session.open({ initScript: dropOneLock });
    await first.start(1);
    session.speak(tone(900, 10));
    const second = await session.open();
    await second.record();
    await throughout(300, async () => assert.equal(await second.page.getByText('Unsaved takes').count(), 0));
    await first.stop();
    const [one, two] = [await decode(await session.copiedFile(first)), await decode(await session.copiedFile(second))];
    assert.ok(one.seconds > two.seconds + 0.9 && two.seconds >= 1, `${one.seconds} s and ${two.seconds} s`);
    assertNear(one.pitchAt(0.5), 520, 5);
  });

  it('when the page is busy or frozen out for seconds: the take has no gap', async () => {
    session.speakRisingFrom(400);
    const recorder = await session.open();
    await recorder.start(1);
    // A starved machine can stall the fake device itself, and no page can record what never reaches it.
    const deviceLag = () => recorder.page.evaluate(() => Date.now() / 1000 - globalThis.inputContext.currentTime);
    const lagBefore = await deviceLag();
    await (await session.context.newPage()).bringToFront();
    // A background tab gets no frames and few timers. This gives it none of either, nor any other task.
    await recorder.page.evaluate(() => {
      globalThis.requestAnimationFrame = () => 0;
      for (const end = Date.now() + 2500; Date.now() < end;);
    });
    await recorder.untilSeconds(5);
    const stalledSeconds = Math.max(0, (await deviceLag()) - lagBefore);
    await recorder.page.reload();
    const audio = await decode(await session.copiedFile(recorder));
    const lostSeconds = (audio.pitchAt(4) - audio.pitchAt(0.8)) / RISE_HZ_PER_SECOND - 3.2;
    assert.ok(
      lostSeconds > -0.3 && lostSeconds < Math.min(stalledSeconds, MAX_STALL_SECONDS) + 0.3,
      `${lostSeconds} s were lost, and the device stalled for ${stalledSeconds} s`,
    );
  });

  it('when the 30 minute limit is reached', async function () {
    this.timeout(300_000);
    const recorder = await session.open({ initScript: exposeCapturePort });
    await recorder.start(1);
    await feed(recorder.page, 30 * 60 - 10 - (await recorder.seconds()) - 60, 0, 200_000);
    await feed(recorder.page, 80, 800);
    await recorder.shows('stopped at the 30 minute limit');
    await recorder.button('Re-record').waitFor();
    const audio = await decode(await session.copiedFile(recorder));
    assertNear(audio.seconds, 1800, 0.2, 'the length');
    assertNear(audio.pitchAt(0.5), 520, 5);
  });
});
