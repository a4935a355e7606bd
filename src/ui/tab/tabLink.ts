import { effect } from '@preact/signals';
import type { Handshake } from '../../core/protocol/link';
import { browserMicrophones, openStream, permissionState } from '../audio/microphone';
import { WebRtcPeer } from '../audio/peer';
import type { Recorder } from '../recorder/recorder';
import { HeldDevice } from './heldDevice';
import { Lender } from './lender';

/** Counted from the start of the first take. The user is about to paste, so a parcel waits no longer for its answer. */
const PARCEL_PATIENCE_MS = 3000;

/** Makes this tab ready to lend its microphone to the panel that opened it. */
export class TabLink {
  readonly source = browserMicrophones((deviceId) => this.device.open(deviceId));
  readonly device: HeldDevice = new HeldDevice({ openStream, wouldAskAgain, onIdleRelease: () => this.release() });
  readonly lender: Lender;
  private readonly peer = new WebRtcPeer();
  private answering?: [answer: Promise<Handshake | undefined>, overdue: Promise<undefined>];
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

  /** What the parcel carries back. Undefined where there can be no link, or none yet. */
  async answer(): Promise<Handshake | undefined> {
    this.answering ??= [
      this.findAnswer(),
      new Promise((resolve) => setTimeout(() => resolve(undefined), PARCEL_PATIENCE_MS)),
    ];
    const answer = await Promise.race(this.answering);
    return this.lender.state.value === 'unlinked' ? answer : undefined;
  }

  release(): void {
    this.peer.close();
  }

  private async findAnswer(): Promise<Handshake | undefined> {
    const sdp = await this.peer.answer(this.offer.sdp).catch(() => undefined);
    if (sdp) return { token: this.offer.token, sdp };
    this.release();
    return undefined;
  }
}

/** A saved page is asked every time. Firefox reports a one-time grant as a lasting one, and keeps a hidden tab waiting. */
async function wouldAskAgain(): Promise<boolean> {
  return (
    location.protocol === 'file:' || navigator.userAgent.includes('Firefox/') || (await permissionState()) !== 'granted'
  );
}
