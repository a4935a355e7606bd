import { signal } from '@preact/signals';
import { type FromTab, type Handshake, parseFromTab } from '../../core/protocol/link';
import type { LinkState } from '../../core/protocol/messages';
import type { OfferingPeer, Peer } from '../audio/peer';
import type { Device, Microphone, MicrophoneRequest, SampleSource } from '../audio/sampleSource';

/** A user may open a few tabs before pasting from one. */
const MAX_OPEN_OFFERS = 4;
/** Shorter silences are a busy tab, which catches up and loses nothing. The status bar shows them sooner. */
const DEAD_AFTER_MS = 5000;
const WATCH_EVERY_MS = 500;

/** The microphone of a linked tab, as a source of samples. */
export class LinkedMicrophone implements SampleSource {
  readonly state = signal<LinkState>('none');
  /** The device that the user chose in the tab. */
  readonly chosenId = signal<string | undefined>(undefined);
  /** Called when the tab has shown that it is still there, by beginning to open the device. */
  onAlive?: () => void;
  private readonly offers = new Map<string, OfferingPeer>();
  private peer?: Peer;
  private devices: Device[] = [];
  private onDevices?: () => void;
  private lastOpenId = 0;
  private opening?: { receive(message: FromTab): void; lose(): void };

  constructor(private readonly createPeer: () => OfferingPeer) {}

  async offer(token: string): Promise<string> {
    const peer = this.createPeer();
    this.offers.set(token, peer);
    for (const [oldToken, old] of [...this.offers].slice(0, -MAX_OPEN_OFFERS)) {
      this.offers.delete(oldToken);
      old.close();
    }
    return peer.offer();
  }

  /** An answer counts once, only with the token of an offer of ours, and never in the middle of a take. */
  accept({ token, sdp }: Handshake): void {
    const peer = this.offers.get(token);
    if (!peer || this.opening) return;
    this.offers.delete(token);
    this.peer?.close();
    this.peer = peer;
    // So that the new tab's choice is taken up even if the last tab made the same: a device's id holds in one origin only.
    this.chosenId.value = undefined;
    peer.listen({
      onOpen: () => (this.state.value = 'linked'),
      onMessage: (data) => this.receive(parseFromTab(data)),
      onClose: () => {
        this.peer = undefined;
        this.state.value = 'none';
        this.opening?.lose();
      },
    });
    peer.accept(sdp).catch(() => peer.close());
  }

  tellSaved(id: string): void {
    this.peer?.send({ type: 'saved', id });
  }

  release(): void {
    for (const peer of [this.peer, ...this.offers.values()]) peer?.close();
    this.offers.clear();
  }

  open({ deviceId, sampleRateHz, onBlock, onLost }: MicrophoneRequest): Promise<Microphone> {
    const { peer } = this;
    const unlinked = new DOMException('', 'UnlinkedError');
    if (!peer) return Promise.reject(unlinked);
    const openId = ++this.lastOpenId;
    return new Promise((resolve, reject) => {
      let [isOpen, silentWatches] = [false, 0];
      let finished = (): void => undefined;
      // Counted rather than timed: after this page has stalled, its timer runs before the waiting messages do.
      const watch = setInterval(() => ++silentWatches * WATCH_EVERY_MS > DEAD_AFTER_MS && peer.close(), WATCH_EVERY_MS);
      const close = (): void => {
        clearInterval(watch);
        if (this.opening === opening) this.opening = undefined;
        peer.send({ type: 'close', openId });
        finished();
      };
      const finish = (): Promise<void> =>
        new Promise((done) => {
          finished = done;
          if (this.opening === opening) peer.send({ type: 'finish', openId });
          else done();
        });
      const opening = {
        receive: (message: FromTab): void => {
          if (!('openId' in message) || message.openId !== openId) return;
          silentWatches = 0;
          if (message.type === 'block') onBlock(message);
          else if (message.type === 'opening') this.onAlive?.();
          else if (message.type === 'unplugged') onLost('unplugged');
          else if (message.type === 'finished') finished();
          else if (message.type === 'failed') opening.lose(new DOMException(message.message, message.name));
          else resolve({ finish, close });
          isOpen ||= message.type === 'opened';
        },
        lose: (error = unlinked): void => {
          close();
          if (isOpen) onLost('unlinked');
          else reject(error);
        },
      };
      this.opening?.lose();
      this.opening = opening;
      peer.send({ type: 'open', openId, deviceId, sampleRateHz });
    });
  }

  listDevices(): Promise<Device[]> {
    return Promise.resolve(this.devices);
  }

  onDevicesChanged(listener: () => void): void {
    this.onDevices = listener;
  }

  private receive(message: FromTab | undefined): void {
    if (message?.type === 'holding') this.state.value = message.isHolding ? 'holding' : 'linked';
    else if (message?.type === 'devices') {
      this.devices = message.devices;
      this.chosenId.value = message.chosenId;
      this.onDevices?.();
    } else if (message) this.opening?.receive(message);
  }
}
