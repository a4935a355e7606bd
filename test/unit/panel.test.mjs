import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { setImmediate as settle } from 'node:timers/promises';
import { PanelChannel } from '../../src/extension/host/panelChannel.ts';
import { Playback } from '../../src/extension/playback/playback.ts';
import { Edits } from '../../src/ui/panel/edits.ts';

const READY = { type: 'ready', mayUseMicrophone: false, canStreamMp3: false };
const pass = async (ms) => (await settle(), mock.timers.tick(ms), settle());

function openChannel({ isRunning = true } = {}) {
  const posted = [];
  const frame = { isVisible: true, reveal: async () => undefined, post: (message) => posted.push(message) };
  const channel = new PanelChannel(frame);
  if (isRunning) channel.receive(READY);
  const reply = async (message) => {
    await settle();
    channel.receive({ requestId: posted.findLast(({ requestId }) => requestId).requestId, ...message });
  };
  return { channel, frame, reply, types: () => posted.map(({ type }) => type) };
}

describe('the panel', () => {
  beforeEach(() => mock.timers.enable({ apis: ['setTimeout', 'Date'] }));
  afterEach(() => mock.timers.reset());

  describe('when asked', () => {
    it('is started first, and gives each request its own answer', async () => {
      const { channel, types } = openChannel({ isRunning: false });
      const answers = Promise.all([channel.request('edit', {}), channel.request('download', {})]);
      await settle();
      assert.deepEqual(types(), []);
      channel.receive(READY);
      await settle();
      for (const requestId of [2, 1]) channel.receive({ type: 'done', requestId });
      assert.deepEqual(
        (await answers).map(({ requestId }) => requestId),
        [1, 2],
      );
    });

    it('has its time counted from the last progress, and is then told to give up', async () => {
      const { channel, reply, types } = openChannel();
      const fractions = [];
      const answer = channel.request('convert', {}, { timeoutMs: 100, onProgress: (each) => fractions.push(each) });
      await pass(99);
      await reply({ type: 'progress', fraction: 0.5 });
      await pass(99);
      assert.deepEqual(types(), ['convert']);
      await pass(1);
      await reply({ type: 'progress', fraction: 0.9 });
      assert.deepEqual([await answer, fractions, types()], ['timed-out', [0.5], ['convert', 'cancel']]);
    });

    it('is told of a cancellation', async () => {
      const { channel, types } = openChannel();
      const cancellation = new AbortController();
      const answer = channel.request('convert', {}, cancellation);
      await settle();
      cancellation.abort();
      assert.deepEqual([await answer, types()], ['cancelled', ['convert', 'cancel']]);
    });

    it('does not call a cancelled request a failure to start', async () => {
      const { channel } = openChannel({ isRunning: false });
      const answer = channel.request('convert', {}, { signal: AbortSignal.abort() });
      await pass(12_000);
      assert.equal(await answer, 'cancelled');
    });

    it('ends a request when its page is closed or rebuilt', async () => {
      for (const reset of [(channel) => channel.forgetPage(), (channel) => channel.receive(READY)]) {
        const { channel } = openChannel();
        const answer = channel.request('edit', {});
        await settle();
        reset(channel);
        assert.equal(await answer, 'reset');
      }
    });

    it('is waited for only once if it never starts, and is used if it starts late', async () => {
      const { channel } = openChannel({ isRunning: false });
      const [impatient, answer] = [channel.start(300), channel.request('edit', {})];
      await pass(300);
      assert.equal(await impatient, undefined);
      await pass(12_000);
      assert.deepEqual([await answer, await channel.request('edit', {})], ['not-ready', 'not-ready']);
      channel.receive(READY);
      assert.equal(await channel.start(), READY);
    });

    it('can be waited for a minute more, unless that is cancelled', async () => {
      const cancellation = new AbortController();
      const waitLonger = (channel, signal = new AbortController().signal) => channel.waitLonger(signal);
      const [slow, dead] = [1, 2].map(() => openChannel({ isRunning: false }).channel);
      const waits = [waitLonger(slow), waitLonger(slow, cancellation.signal), waitLonger(dead)];
      await pass(59_999);
      cancellation.abort();
      slow.receive(READY);
      await pass(1);
      dead.receive(READY);
      assert.deepEqual(await Promise.all([...waits, waitLonger(slow)]), [READY, undefined, undefined, READY]);
    });
  });

  describe('when playing', () => {
    function openPlayer() {
      const view = openChannel();
      const playback = new Playback(view.channel, () => ({ audio: new Uint8Array(9), pictures: [] }));
      const report = (status) => view.reply({ type: 'playback', status, positionMs: 0, speed: 1 });
      const ask = (id, owner) =>
        playback.play({ id, version: id, uri: { scheme: 'memory', authority: '', path: id } }, owner, { id });
      const play = async (id, owner) => (await Promise.all([ask(id, owner), report('playing')]))[0];
      return { ...view, playback, report, ask, play };
    }

    it('wakes the audio device early only if it opens for a note', () => {
      const { channel } = openChannel({ isRunning: false });
      void channel.request('edit', {});
      assert.equal(channel.isOpeningToPlay, false);
      void new Playback(channel, () => ({ audio: [], pictures: [] })).play({ id: '1', version: '1' }, 'hover', {});
      assert.equal(channel.isOpeningToPlay, true);
      channel.receive(READY);
      channel.forgetPage();
      void channel.start();
      assert.equal(channel.isOpeningToPlay, false);
    });

    it("never lets a hover replace the user's note, until that has ended", async () => {
      const { ask, play, report, types } = openPlayer();
      void ask('1', 'user');
      assert.equal(await ask('2', 'hover'), 'busy');
      for (const status of ['playing', 'paused', 'blocked']) {
        await report(status);
        await settle();
        assert.deepEqual([await ask('1', 'hover'), await ask('2', 'hover')], [status, 'busy']);
      }
      assert.deepEqual(types(), ['play']);
      await report('ended');
      assert.equal(await play('2', 'hover'), 'playing');
    });

    it('drops a note that is replaced while it starts', async () => {
      const { playback, ask, play } = openPlayer();
      assert.deepEqual(await Promise.all([ask('1', 'hover'), play('2', 'hover')]), ['stopped', 'playing']);
      assert.equal(playback.session.stored.id, '2');
    });

    const DURING_GRACE = {
      'nothing happens': ['stopped', () => undefined],
      'the mouse comes back': ['playing', ({ ask }) => ask('1', 'hover')],
      'the mouse reaches the player': [
        'playing',
        ({ channel }) => channel.receive({ type: 'action', action: 'pointerEntered' }),
      ],
      'the user takes over': ['playing', ({ channel }) => channel.receive({ type: 'action', action: 'takeOver' })],
      'it waits for Enable sound': ['blocked', ({ report }) => report('blocked')],
    };
    for (const [name, [status, act]] of Object.entries(DURING_GRACE))
      it(`has a hover's note ${status} a second after the mouse left, if ${name}`, async () => {
        const player = openPlayer();
        await player.play('1', 'hover');
        player.playback.stopAfterGrace();
        await pass(999);
        assert.equal(player.playback.session.status, 'playing');
        await act(player);
        await pass(1);
        assert.equal(player.playback.session.status, status);
      });

    const ENDINGS = {
      ends: [true, ({ report }) => report('ended')],
      fails: [true, ({ report }) => report('failed')],
      'is paused, hovered past and ends': [
        true,
        async ({ report, ask }) => (await report('paused'), await ask('2', 'hover'), report('ended')),
      ],
      'is stopped': [false, ({ playback }) => playback.stop()],
      'is replaced': [false, ({ play }) => play('2', 'user')],
      'is deleted': [false, ({ playback }) => playback.unload('1')],
      'loses its page': [false, ({ channel }) => channel.forgetPage()],
    };
    for (const [name, [goesOn, act]] of Object.entries(ENDINGS))
      it(`${goesOn ? 'goes on with' : 'ends'} Play all when a note ${name}`, async () => {
        const player = openPlayer();
        await player.play('1', 'user');
        const ending = player.playback.playsToItsEnd();
        await act(player);
        assert.equal(await ending, goesOn);
      });
  });

  describe('when editing', () => {
    function openForms() {
      const posted = [];
      const edits = new Edits((message) => posted.push(message));
      const begin = (key) => edits.begin({ key, details: { title: key, text: '', pictures: [] }, cuePaths: [] });
      const type = (key, title) => edits.change(key, { details: { ...edits.find(key).details, title } });
      return { edits, posted, begin, type, titles: () => edits.open.value.map(({ details }) => details.title) };
    }

    it('keeps what was typed when other notes are opened, and drops an untouched form', () => {
      const { begin, type, titles } = openForms();
      begin('a');
      type('a', 'Typed');
      ['b', 'c'].forEach(begin);
      assert.deepEqual(titles(), ['Typed', 'c']);
      begin('a');
      assert.deepEqual(titles(), ['Typed']);
    });

    it('sends only the changes, once, and keeps the form until they are saved', () => {
      const { edits, posted, begin, type, titles } = openForms();
      begin('a');
      type('a', 'Typed ');
      edits.save('a');
      edits.save('a');
      assert.deepEqual(posted, [{ type: 'edited', key: 'a', changes: { title: 'Typed' }, removesCues: false }]);
      edits.confirm({ key: 'a', isSaved: false });
      edits.save('a');
      assert.deepEqual([posted.length, titles()], [2, ['Typed ']]);
      edits.confirm({ key: 'a', isSaved: true });
      assert.deepEqual(titles(), []);
    });
  });
});
