import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { setImmediate as settle } from 'node:timers/promises';
import { CANDIDATE, openLinked, openPanel, openTab, useMockClock } from './linkedPages.mjs';

const IDLE_MS = 30 * 60_000;
const SAVED_PAGE = { protocol: 'file:' };
const pass = (ms) => (mock.timers.tick(ms), settle());

/** Makes the device wait, as it does while the browser asks the user. */
function delay(device) {
  let allow;
  device.answer = () => new Promise((resolve) => (allow = resolve));
  return () => (allow(), settle());
}

describe('a tab that lends its microphone', () => {
  useMockClock();

  it("drops an offer's candidates", async () => {
    const { network, offer } = openPanel();
    const { token, sdp } = await offer('first');
    assert.doesNotMatch(sdp, /candidate/);
    await openTab(network, { token, sdp: `${sdp}${CANDIDATE}\r\n` }).link.answer();
    assert.equal(network.connections[1].remoteSdp, sdp);
  });

  it('answers only until it is linked', async () => {
    const { tab, answer } = await openLinked();
    assert.deepEqual([answer.token, await tab.link.answer()], ['first', undefined]);
  });

  it('gives no answer and holds no device on a machine with no address', async () => {
    const { network, offer } = openPanel();
    network.hasAddress = false;
    const tab = openTab(network, await offer('first'), SAVED_PAGE);
    assert.deepEqual([await tab.recordNote(), tab.device.tracks.size], [undefined, 0]);
    assert.ok(tab.recorder.takes.current.value);
  });

  describe('in a browser that is slow to find its address', () => {
    async function startNote() {
      const page = openPanel();
      const offer = await page.offer('first');
      page.network.isGatheringHeld = true;
      const tab = openTab(page.network, offer, SAVED_PAGE);
      await tab.recorder.record();
      await settle();
      return { ...page, tab, connection: page.network.connections[1] };
    }

    it('links if it is found while the user speaks, though the search never ends', async () => {
      const { panel, tab, connection, accept } = await startNote();
      await tab.device.speak(0.5, 100);
      connection.findAddress();
      await tab.device.speak(0.5, 15);
      await accept(await tab.link.answer());
      assert.equal(panel.link.state.value, 'holding');
    });

    it('holds a parcel back for three seconds at most, and answers in the next', async () => {
      const { tab, connection } = await startNote();
      const early = tab.link.answer();
      await pass(3000);
      assert.equal(await early, undefined);
      connection.findAddress();
      await pass(1500);
      assert.equal((await tab.link.answer()).token, 'first');
    });

    it('lets go of the device in the end', async () => {
      const { tab } = await startNote();
      await tab.device.speak();
      await Promise.all([tab.recorder.stop(), tab.device.speak(0.5, 2)]);
      await pass(15_000);
      assert.deepEqual([await tab.link.answer(), tab.device.tracks.size], [undefined, 0]);
    });
  });

  for (const command of ['save', 'discard']) {
    it(`closes the device and sends nothing after ${command}`, async () => {
      const { network, device, start, control } = await openLinked();
      assert.equal(device.tracks.size, 0);
      await start();
      await device.speak();
      assert.equal(device.tracks.size, 1);
      const [port] = device.ports;
      await control(command);
      network.sent.length = 0;
      port.onmessage({ data: { samples: new Float32Array(8), endedAtMs: Date.now() } });
      await pass(IDLE_MS);
      assert.deepEqual([device.tracks.size, network.sent], [0, []]);
    });
  }

  it('sends no sample of a take of its own', async () => {
    const { network, tab } = await openLinked();
    await tab.recordNote();
    assert.ok(network.sent.every((data) => typeof data === 'string'));
  });

  it('closes a device that arrives after its take was cancelled', async () => {
    const { panel, device, start } = await openLinked();
    const allow = delay(device);
    await start();
    await panel.control('discard');
    await allow();
    assert.deepEqual([device.asked.length, device.tracks.size], [2, 0]);
  });

  it('closes the device when the link ends during a take', async () => {
    const { panel, tab, device, start } = await openLinked(SAVED_PAGE);
    await start();
    panel.link.release();
    await settle();
    assert.deepEqual([tab.link.lender.state.value, device.tracks.size], ['ended', 0]);
  });

  it('ends the link rather than ask for the device unseen', async () => {
    const { panel, device } = await openLinked();
    device.permission = 'prompt';
    void panel.start();
    await settle();
    assert.deepEqual([panel.link.state.value, device.asked.length], ['none', 1]);
  });

  it('stays linked however long it idles, if it holds nothing', async () => {
    const { panel } = await openLinked();
    await pass(2 * IDLE_MS);
    assert.equal(panel.link.state.value, 'linked');
  });

  describe('where the browser would ask again', () => {
    for (const [name, browser] of Object.entries({ 'a saved page': SAVED_PAGE, Firefox: { userAgent: 'Firefox/1' } })) {
      it(`holds the device for 30 idle minutes: ${name}`, async () => {
        const { panel, network, device } = await openLinked(browser);
        network.sent.length = 0;
        await pass(IDLE_MS - 1);
        assert.deepEqual([panel.link.state.value, device.tracks.size, network.sent], ['holding', 1, []]);
        await pass(1);
        assert.deepEqual([panel.link.state.value, device.tracks.size], ['none', 0]);
      });
    }

    it('asks only once, and counts the minutes from the end of the last take', async () => {
      const { panel, device, start, control } = await openLinked(SAVED_PAGE);
      await pass(IDLE_MS - 100);
      await start();
      await device.speak(0.5, 3);
      await control('save');
      await pass(IDLE_MS - 1);
      assert.deepEqual([panel.link.state.value, device.asked.length], ['holding', 1]);
      await pass(1);
      assert.equal(device.tracks.size, 0);
    });

    it('holds only the device that was chosen last', async () => {
      const { recorder, device, start, control } = await openLinked(SAVED_PAGE);
      recorder.chooseMicrophone('usb');
      await start();
      await control('save');
      assert.deepEqual([device.asked, device.tracks.size], [['', 'usb'], 1]);
    });

    it('lets go of a device that arrived after its take was cancelled', async () => {
      const { network, offer } = openPanel();
      const { recorder, device } = openTab(network, await offer('first'), SAVED_PAGE);
      const allow = delay(device);
      void recorder.record();
      await recorder.stop();
      await allow();
      await pass(IDLE_MS);
      assert.deepEqual([device.asked.length, device.tracks.size], [1, 0]);
    });
  });
});
