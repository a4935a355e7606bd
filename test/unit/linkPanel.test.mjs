import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { setImmediate as settle } from 'node:timers/promises';
import { BLOCK_MS, openLinked, openPanel, openTab, useMockClock } from './linkedPages.mjs';

const samplesOf = (encoded) => encoded.flatMap((samples) => [...samples]);

describe('a panel with a linked microphone', () => {
  useMockClock();

  describe('ignores an answer', () => {
    it("with a wrong token, or another window's", async () => {
      const { panel, network, offer, accept } = openPanel();
      const otherWindow = openPanel();
      await otherWindow.offer('other');
      const answer = await openTab(network, await offer('first')).recordNote();
      await accept({ ...answer, token: 'other' });
      await otherWindow.accept(answer);
      assert.deepEqual([panel.link.state.value, otherWindow.network.connections[0].remoteSdp], ['none', undefined]);
      await accept(answer);
      assert.equal(panel.link.state.value, 'linked');
    });

    it('with a used token', async () => {
      const { panel, network, answer, accept } = await openLinked();
      await accept({ ...answer, sdp: 'a=ice-ufrag:0' });
      assert.deepEqual([panel.link.state.value, network.connections[0].remoteSdp], ['linked', answer.sdp]);
    });

    it('to an offer that four newer ones have replaced', async () => {
      const { panel, network, offer, accept } = openPanel();
      const answers = [];
      for (const token of 'abcde') answers.push(await openTab(network, await offer(token)).link.answer());
      await accept(answers[0]);
      assert.deepEqual([panel.link.state.value, network.connections[0].isClosed], ['none', true]);
      await accept(answers[1]);
      assert.equal(panel.link.state.value, 'linked');
    });

    it('during a take, and changes tabs for it afterwards', async () => {
      const { network, tab, offer, accept, start, control } = await openLinked();
      const second = openTab(network, await offer('second'));
      const answer = await second.recordNote();
      const states = () => [tab, second].map(({ link }) => link.lender.state.value);
      await start();
      await accept(answer);
      assert.deepEqual(states(), ['lending', 'unlinked']);
      await control('save');
      await accept(answer);
      assert.deepEqual(states(), ['ended', 'linked']);
    });
  });

  for (const [quality, rateHz] of Object.entries({ speech: 22_050, high: 44_100 })) {
    it(`encodes every sample, from the first block to those after the key: ${quality}`, async () => {
      const { device, encoded, parcels, start, control } = await openLinked({ quality });
      await start();
      await device.speak(0.125);
      await device.speak(0.25, 6);
      await control('save', 0.5);
      const levels = [0.125, ...Array(6).fill(0.25), 0.5, 0.5];
      const spoken = levels.flatMap((level) => Array((rateHz * BLOCK_MS) / 1000).fill(level));
      assert.deepEqual(Float32Array.from(samplesOf(encoded)), Float32Array.from(spoken));
      assert.equal(parcels.length, 1);
    });
  }

  it('reports recording only once a sample is in the take', async () => {
    const { device, start, status } = await openLinked();
    await start();
    assert.equal(status().state, 'starting');
    await device.speak();
    assert.equal(status().state, 'recording');
  });

  it('saves a silent take only when told to save anyway', async () => {
    const { parcels, start, control, status } = await openLinked();
    await start();
    await control('save', 0);
    assert.deepEqual([status().state, parcels.length], ['silent', 0]);
    await control('saveAnyway');
    assert.equal(parcels.length, 1);
  });

  it("lists the tab's devices, and opens the one chosen there", async () => {
    const { recorder, tab, device, start } = await openLinked();
    tab.recorder.chooseMicrophone('usb');
    await settle();
    await start();
    assert.deepEqual(recorder.microphones.value, [{ deviceId: 'usb', label: 'Headset' }]);
    assert.equal(device.asked.at(-1), 'usb');
  });

  it('says why the tab could not open the device, and stays linked', async () => {
    const { panel, device, start, status } = await openLinked();
    device.answer = () => Promise.reject(new DOMException('', 'NotReadableError'));
    await start();
    assert.match(status().alert, /busy/);
    assert.deepEqual([status().state, panel.link.state.value], ['none', 'linked']);
  });

  it('never reports a start over a dead link, and gives the link up', async () => {
    const { panel, network, status } = await openLinked();
    network.isCut = true;
    const onStarted = mock.fn();
    void panel.start().then(onStarted);
    await settle();
    mock.timers.tick(5500);
    await settle();
    assert.deepEqual([onStarted.mock.callCount(), panel.link.state.value, status().state], [0, 'none', 'none']);
  });

  it('outlasts a tab that is busy for four seconds, time after time', async () => {
    const { panel, start, tab } = await openLinked();
    await start();
    for (let count = 0; count < 3; count++) {
      mock.timers.tick(4000);
      await tab.device.speak();
    }
    assert.equal(panel.recorder.value.state.value.name, 'recording');
  });

  it('saves what it has if the link dies while the last word is awaited', async () => {
    const { panel, network, device, parcels, start, status } = await openLinked();
    await start();
    await device.speak();
    network.isCut = true;
    const saving = panel.control('save');
    mock.timers.tick(5500);
    await saving;
    assert.deepEqual([parcels.length, status().durationMs], [1, BLOCK_MS]);
  });

  const FAULTS = [
    ['the tab closes', /link .* has ended/, ({ tab }) => tab.link.release()],
    ['the tab crashes', /link .* has ended/, ({ network }) => ((network.isCut = true), mock.timers.tick(5500))],
    ['the device is unplugged', /disconnected/, ({ device }) => device.unplug()],
    [
      'the machine sleeps',
      /slept/,
      // The clock moves on, but no timer has run.
      ({ device }) => {
        const block = { samples: new Float32Array(2205), endedAtMs: Date.now() + 3_600_000 };
        for (const port of device.ports) port.onmessage({ data: block });
      },
    ],
  ];
  for (const [name, alert, cause] of FAULTS) {
    it(`keeps the take to its last block, and says why, when ${name}`, async () => {
      const page = await openLinked();
      await page.start();
      await page.device.speak(0.5, 7);
      await cause(page);
      await settle();
      assert.match(page.status().alert, alert);
      assert.deepEqual([page.status().state, page.status().durationMs], ['stopped', 7 * BLOCK_MS]);
      if (!page.network.isCut) assert.equal(page.device.tracks.size, 0);
      await page.panel.control('save');
      assert.equal(page.parcels.length, 1);
    });
  }
});
