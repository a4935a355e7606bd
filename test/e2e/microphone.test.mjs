import assert from 'node:assert/strict';
import { assertNear, decode, tone } from '../support/audio.mjs';
import { useRecorderPage } from '../support/recorderPage.mjs';

const track = (page, property) =>
  page.evaluate((property) => globalThis.microphoneStream.getAudioTracks()[0][property], property);

describe('the microphone', () => {
  const session = useRecorderPage();
  beforeEach(() => session.speak(tone(520, 10)));

  it('is started only by Record, and released by Stop', async () => {
    const recorder = await session.open();
    await recorder.button('Record').waitFor();
    assert.equal(await recorder.page.evaluate(() => 'microphoneStream' in globalThis), false);
    await recorder.start(0);
    assert.equal(await track(recorder.page, 'readyState'), 'live');
    await recorder.untilSeconds(1);
    await recorder.stop();
    assert.equal(await track(recorder.page, 'readyState'), 'ended');
  });

  it('can be chosen, and the choice is remembered', async () => {
    const recorder = await session.open();
    await recorder.page.getByLabel('Microphone').selectOption({ label: 'Fake Audio Input 2' });
    await recorder.page.reload();
    await recorder.start(0);
    assert.equal(await track(recorder.page, 'label'), 'Fake Audio Input 2');
  });

  it('falls back to the default when the remembered one has gone', async () => {
    const recorder = await session.open({
      initScript: () => localStorage.setItem('voice-annotation:microphone', 'gone'),
    });
    await recorder.start(0);
    assert.equal(await track(recorder.page, 'label'), 'Fake Default Audio Input');
  });

  it('gets a warning while it delivers only silence', async () => {
    session.speak(new Float32Array(22_050));
    const recorder = await session.open();
    await recorder.start(0);
    await recorder.shows('delivers only silence');
    await recorder.button('Stop').waitFor();
  });

  it('leaves the take whole when it is unplugged, and when it is then busy on Re-record', async () => {
    const recorder = await session.open();
    await recorder.start(1);
    // Chromium's fake device can be neither unplugged nor held by another app, so these are its two signals.
    await recorder.page.evaluate(() => {
      globalThis.microphoneStream.getAudioTracks()[0].dispatchEvent(new Event('ended'));
      navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('in use', 'NotReadableError'));
    });
    await recorder.shows('The microphone was disconnected');
    await recorder.click('Re-record');
    await recorder.shows('The microphone is busy');
    assertNear((await decode(await session.copiedFile(recorder))).pitchAt(0.5), 520, 5);
  });

  it('is resampled where the browser refuses a context of another rate, as Firefox did before 148', async () => {
    const refuseOtherRates = () => {
      const { createMediaStreamSource } = AudioContext.prototype;
      AudioContext.prototype.createMediaStreamSource = function (stream) {
        if (this.sampleRate < 44_100) throw new DOMException('different sample-rate', 'NotSupportedError');
        return createMediaStreamSource.call(this, stream);
      };
    };
    const recorder = await session.open({ initScript: refuseOtherRates });
    await recorder.record();
    const audio = await decode(await session.copiedFile(recorder));
    assert.equal(audio.sampleRateHz, 22_050);
    assertNear(audio.pitchAt(0.5), 520, 5);
  });

  it('is said to be missing when the browser finds none', async () => {
    const findNone = () =>
      (navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('', 'NotFoundError')));
    const recorder = await session.open({ initScript: findNone });
    await recorder.click('Record');
    await recorder.shows('No microphone was found');
  });
});

describe('a microphone that the user denies', () => {
  const session = useRecorderPage({ deniesMicrophone: true });

  it('is named as the cause, and Record can be tried again', async () => {
    const recorder = await session.open();
    await recorder.click('Record');
    await recorder.shows('The microphone is blocked');
    await recorder.button('Record').waitFor();
  });
});
