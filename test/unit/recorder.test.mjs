import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { setImmediate as settle } from 'node:timers/promises';
import { signal } from '@preact/signals';
import { Recorder } from '../../src/ui/recorder/recorder.ts';
import { durationOf } from '../../src/ui/recorder/take.ts';
import { SAVE_TIME_LIMIT_MS, Takes } from '../../src/ui/recorder/takes.ts';

const DAY_MS = 24 * 60 * 60_000;
const TYPED = { title: 'First', text: 'Words', pictures: [{ mimeType: 'image/png', data: Uint8Array.of(1) }] };
const EMPTY = { title: '', text: '', pictures: [], author: 'Ada' };

function memoryStore() {
  const infos = new Map();
  const chunks = new Map();
  return {
    infos,
    hasFailed: signal(false),
    putInfo: async (info) => void infos.set(info.id, structuredClone(info)),
    putChunk: async (id, index, chunk) => void chunks.set(id, (chunks.get(id) ?? []).toSpliced(index, 1, chunk)),
    erase: async (id) => void (infos.delete(id), chunks.delete(id)),
    claim: () => () => undefined,
    async offerKept(offer) {
      for (const [id, info] of infos) offer({ info: structuredClone(info), chunks: chunks.get(id) ?? [] });
    },
  };
}

/** A recorder whose microphones open, speak and finish when the test says so. */
function openPage({ store = memoryStore(), deliver = async () => 'copied' } = {}) {
  const [microphones, parcels] = [[], []];
  const remembered = { get: () => '', set: () => undefined };
  const takes = new Takes('Ada', {
    store,
    remembered,
    replay: { status: signal('stopped') },
    download: () => undefined,
    deliver: (parcel) => (parcels.push(parcel), deliver()),
  });
  const open = ({ sampleRateHz, onBlock, onLost }) =>
    new Promise((resolve, reject) => {
      const microphone = {
        isClosed: false,
        arrive: () => (resolve(microphone), settle()),
        fail: (error) => (reject(error), settle()),
        speak: (seconds) => onBlock({ samples: new Float32Array(seconds * sampleRateHz), endedAtMs: Date.now() }),
        unplug: () => onLost('unplugged'),
        finish: async () => undefined,
        close: () => (microphone.isClosed = true),
      };
      microphones.push(microphone);
    });
  const recorder = new Recorder(takes, {
    source: { open, listDevices: async () => [], onDevicesChanged: () => undefined },
    createEncoder: () => ({ encode: async () => Uint8Array.of(1), finish: async () => Uint8Array.of(2) }),
    remembered,
    options: () => ({ quality: 'high', project: 'shop' }),
  });
  const ask = () => (mock.timers.tick(1000), void recorder.record(), microphones.at(-1));
  const start = async (seconds) => {
    const microphone = ask();
    await microphone.arrive();
    microphone.speak(seconds);
    return microphone;
  };
  const record = async (seconds = 1) => (await start(seconds), await recorder.stop(), takes.current.value);
  return { recorder, takes, store, parcels, ask, start, record };
}

describe('the recorder', () => {
  beforeEach(() => mock.timers.enable({ apis: ['setTimeout', 'Date'], now: Date.UTC(2026, 0, 1) }));
  afterEach(() => mock.timers.reset());

  describe('when stopped', () => {
    it('never starts if the device was still opening, and closes it when it arrives', async () => {
      const { recorder, takes, ask } = openPage();
      const microphone = ask();
      await recorder.stop();
      await microphone.arrive();
      assert.deepEqual(
        [recorder.state.value.name, takes.current.value, microphone.isClosed],
        ['idle', undefined, true],
      );
    });

    it('lets nothing from a cancelled device disturb the next take', async () => {
      const { recorder, takes, ask, start } = openPage();
      const cancelled = ask();
      await recorder.stop();
      await start(1);
      cancelled.speak(5);
      cancelled.unplug();
      await cancelled.fail(new Error('busy'));
      assert.deepEqual([recorder.state.value.name, recorder.alert.value], ['recording', '']);
      await recorder.stop();
      assert.equal(durationOf(takes.current.value), 1000);
    });

    it('waits for the last word, and so does a second stop', async () => {
      const { recorder, takes, start } = openPage();
      const microphone = await start(1);
      microphone.finish = () => settle().then(() => microphone.speak(2));
      void recorder.stop();
      await recorder.stop();
      assert.deepEqual([durationOf(takes.current.value), microphone.isClosed], [3000, true]);
    });

    it('goes back to the previous take if Re-record got no sound', async () => {
      const { recorder, store, record } = openPage();
      const first = await record();
      assert.equal(await record(0), first);
      assert.match(recorder.alert.value, /Nothing was recorded/);
      assert.deepEqual([...store.infos.values()], [first.info]);
    });
  });

  describe('undoes', () => {
    it('Discard, with what was typed', async () => {
      const { recorder, takes, record } = openPage();
      const take = await record();
      takes.changeDetails(TYPED);
      takes.discard(take);
      assert.deepEqual(takes.details.value, EMPTY);
      await recorder.undo();
      assert.deepEqual([takes.current.value, takes.details.value.title, takes.kept.value], [take, 'First', []]);
    });

    it('Re-record while it runs, and keeps the newer take as discarded', async () => {
      const { recorder, takes, start, record } = openPage();
      const first = await record();
      await start(2);
      await recorder.undo();
      assert.equal(takes.current.value, first);
      assert.equal(first.info.discardedAtMs, undefined);
      assert.deepEqual(
        takes.kept.value.map((take) => [durationOf(take), take.info.discardedAtMs]),
        [[2000, Date.now()]],
      );
    });
  });

  describe('keeps a take', () => {
    const keptAfter = (days, store) => (mock.timers.tick(days * DAY_MS), openPage({ store }).takes.kept.value.length);
    const fates = {
      copied: ({ takes }, take) => takes.save(take),
      discarded: ({ takes }, take) => takes.discard(take),
      'recorded over': async ({ takes, record }) => takes.erase(await record()),
    };
    for (const [fate, befall] of Object.entries(fates)) {
      it(`for 30 days after it was ${fate}`, async () => {
        const page = openPage();
        await befall(page, await page.record());
        assert.deepEqual([keptAfter(30, page.store), keptAfter(1, page.store), page.store.infos.size], [1, 0, 0]);
      });
    }

    it('for ever if it was never copied, or was restored', async () => {
      const { takes, store, record } = openPage();
      const restored = await record();
      await takes.save(restored);
      takes.discard(restored);
      takes.restore(restored);
      await record();
      assert.equal(keptAfter(1000, store), 2);
    });
  });

  describe('gives what was typed', () => {
    const endings = {
      copied: [({ takes }, take) => takes.save(take)],
      downloaded: [({ takes }, take) => takes.download(take)],
      'still being saved': [({ takes }, take) => takes.save(take), async () => 'sent'],
      'left for a new note': [({ takes }) => takes.startNewNote()],
    };
    for (const [ending, [end, deliver]] of Object.entries(endings)) {
      it(`to a take that is ${ending}, and not to the next`, async () => {
        const page = openPage({ deliver });
        const first = await page.record();
        page.takes.changeDetails(TYPED);
        await end(page, first);
        assert.deepEqual((await page.record()).info.details, EMPTY);
        const { details, discardedAtMs } = page.store.infos.get(first.info.id);
        assert.deepEqual([details.title, discardedAtMs], ['First', undefined]);
      });
    }

    it('to the take that replaces an unsaved one', async () => {
      const { takes, record } = openPage();
      await record();
      takes.changeDetails(TYPED);
      assert.deepEqual((await record()).info.details, { ...TYPED, author: 'Ada' });
    });

    it('to the same note when a copied take is corrected', async () => {
      const { takes, parcels, record } = openPage();
      const take = await record();
      await takes.save(take);
      takes.changeDetails({ title: 'Corrected' });
      await takes.save(take);
      assert.deepEqual(
        parcels.map(({ id, file }) => [id, Buffer.from(file).includes('Corrected')]),
        [
          [take.info.id, false],
          [take.info.id, true],
        ],
      );
    });
  });

  describe('saving by message', () => {
    async function startSaving(deliver = async () => 'sent') {
      const page = openPage({ deliver });
      const take = await page.record();
      page.takes.changeDetails(TYPED);
      await Promise.all([page.takes.save(take), page.takes.save(take)]);
      return { ...page, take, outcome: () => page.takes.lastSave.value?.outcome };
    }

    it('sends once for two clicks, then erases the take and empties the form', async () => {
      const { takes, take, store, parcels, outcome } = await startSaving();
      assert.deepEqual([parcels.length, outcome()], [1, 'saving']);
      takes.confirmSave(take.info.id, true);
      mock.timers.tick(SAVE_TIME_LIMIT_MS);
      assert.deepEqual([store.infos.size, takes.details.value, outcome()], [0, EMPTY, undefined]);
    });

    it('can be tried again after a failure', async () => {
      const { takes, take, parcels, outcome } = await startSaving();
      takes.confirmSave(take.info.id, false);
      assert.equal(outcome(), 'failed');
      await takes.save(take);
      assert.equal(parcels.length, 2);
    });

    it('says so when no answer comes, and still accepts a late one', async () => {
      const { takes, take, store, outcome } = await startSaving();
      mock.timers.tick(SAVE_TIME_LIMIT_MS);
      assert.deepEqual([outcome(), store.infos.size], ['unanswered', 1]);
      takes.confirmSave(take.info.id, true);
      assert.deepEqual([outcome(), store.infos.size], [undefined, 0]);
    });

    it('gives the reason when sending throws', async () => {
      const { takes, take } = await startSaving(() => Promise.reject(new Error('too large')));
      assert.deepEqual(takes.lastSave.value, { take, outcome: 'failed', reason: 'too large' });
    });

    it('keeps the take if its details changed meanwhile', async () => {
      const { takes, take, outcome } = await startSaving();
      takes.changeDetails({ title: 'Later' });
      takes.confirmSave(take.info.id, true);
      assert.deepEqual([outcome(), takes.current.value?.info.details.title], ['outdated', 'Later']);
    });
  });
});
