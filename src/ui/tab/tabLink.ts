import { effect } from '@preact/signals';
import type { Handshake } from '../../core/protocol/link';
import { browserMicrophones, openStream, permissionState } from '../audio/microphone';
import { WebRtcPeer } from '../audio/peer';
import type { Recorder } from '../recorder/recorder';
import { HeldDevice } from './heldDevice';
import { Lender } from './lender';

/** Makes this tab ready to lend its microphone to the panel that opened it. */
export class TabLink {
  readonly source = browserMicrophones((deviceId) => this.device.open(deviceId));
  readonly device: HeldDevice = new HeldDevice({ openStream, wouldAskAgain, onIdleRelease: () => this.release() });
  readonly lender: Lender;
  private readonly peer = new WebRtcPeer();
  private answering?: Promise<Handshake | undefined>;
  private recorder?: Recorder;

  constructor(private readonly offer: Handshake) {
    this.lender = new Lender(this.peer, {
      source: this.source,
      mayOpenUnseen: async () => this.device.isHolding.value || (await permissionState()) === 'granted',
      onSaved: (id) => this.recorder?.takes.confirmPaste(id),
    });
  }

  serve(recorder: Recorder): void {
    const { peer, device, lender } = this;
    this.recorder = recorder;
    effect(() => {
      const isRecording = 'writer' in recorder.state.value;
      // A page that has the microphone is told this machine's real address.
      if (isRecording) void this.answer();
      if (lender.state.value === 'ended') device.release();
      device.setIdle(!isRecording && lender.state.value !== 'lending');
    });
    effect(() => {
      if (lender.state.value !== 'linked') return;
      const devices = recorder.microphones.value.map(({ deviceId, label }) => ({ deviceId, label }));
      peer.send({ type: 'devices', devices, chosenId: recorder.microphoneId.value });
      peer.send({ type: 'holding', isHolding: device.isHolding.value });
    });
  }

  /** What the parcel carries back. Undefined where there can be no link. */
  async answer(): Promise<Handshake | undefined> {
    const { token, sdp: offer } = this.offer;
    const answer = await (this.answering ??= this.peer.answer(offer).then(
      (sdp) => (sdp ? { token, sdp } : undefined),
      () => undefined,
    ));
    if (!answer) this.release();
    return this.lender.state.value === 'unlinked' ? answer : undefined;
  }

  release(): void {
    this.peer.close();
  }
}

/** A saved page is asked every time. Firefox reports a one-time grant as a lasting one, and keeps a hidden tab waiting. */
async function wouldAskAgain(): Promise<boolean> {
  return (
    location.protocol === 'file:' || navigator.userAgent.includes('Firefox/') || (await permissionState()) !== 'granted'
  );
}
