import { type FromTab, packLinkMessage, type ToTab, withoutAddresses } from '../../core/protocol/link';

/** One end of the link between a tab and the panel. */
export interface Peer {
  /** Waits for the channel to open, if it has not yet. */
  send(message: ToTab | FromTab): void;
  close(): void;
  listen(events: PeerEvents): void;
}

export interface PeerEvents {
  onOpen(): void;
  onMessage(data: unknown): void;
  /** Called once, whichever end closed. */
  onClose(): void;
}

export interface OfferingPeer extends Peer {
  offer(): Promise<string>;
  accept(answer: string): Promise<void>;
}

/** A busy browser takes seconds to find an address, and with only loopback Chromium never says that there is none. */
const GATHERING_MS = { atMost: 15_000, afterFirstAddress: 1500 };
/** Firefox gives up five seconds after it has last had a candidate to try. */
const NUDGE = { everyMs: 3000, times: 1200, firstPort: 20_000 };

/** A data channel with no ICE servers, so that it finds no way off this machine. */
export class WebRtcPeer implements OfferingPeer {
  private readonly connection = new RTCPeerConnection();
  private readonly channel = this.connection.createDataChannel('microphone', { negotiated: true, id: 0 });
  private readonly listening = new AbortController();
  private readonly unsent: (ToTab | FromTab)[] = [];
  private events?: PeerEvents;

  constructor() {
    const { connection, channel, listening } = this;
    channel.binaryType = 'arraybuffer';
    channel.onopen = () => {
      this.events?.onOpen();
      for (const message of this.unsent.splice(0)) this.send(message);
    };
    channel.onmessage = ({ data }) => this.events?.onMessage(data);
    channel.onclose = () => this.close();
    connection.onconnectionstatechange = () => connection.connectionState === 'failed' && this.close();
    // Closed here, the other end knows at once. Left to itself it takes seconds.
    addEventListener('pagehide', () => this.close(), listening);
  }

  listen(events: PeerEvents): void {
    this.events = events;
  }

  async offer(): Promise<string> {
    await this.connection.setLocalDescription();
    return withoutAddresses(this.connection.localDescription?.sdp ?? '');
  }

  accept(answer: string): Promise<void> {
    return this.connection.setRemoteDescription({ type: 'answer', sdp: answer });
  }

  /** Undefined if this machine has no address to be reached at. The panel's own is learnt from its first packet. */
  async answer(offer: string): Promise<string | undefined> {
    const { connection } = this;
    const gathered = new Promise((resolve) => {
      connection.onicecandidate = ({ candidate }) => {
        if (!candidate) resolve(undefined);
        else if (this.ownAddress()) setTimeout(resolve, GATHERING_MS.afterFirstAddress);
      };
      setTimeout(resolve, GATHERING_MS.atMost);
    });
    await connection.setRemoteDescription({ type: 'offer', sdp: withoutAddresses(offer) });
    await connection.setLocalDescription();
    await gathered;
    const ownAddress = this.ownAddress();
    if (ownAddress && navigator.userAgent.includes('Firefox/')) this.keepWaiting(ownAddress);
    return ownAddress && connection.localDescription?.sdp;
  }

  send(message: ToTab | FromTab): void {
    if (this.channel.readyState === 'connecting') return void this.unsent.push(message);
    try {
      this.channel.send(packLinkMessage(message) as string);
    } catch {
      this.close();
    }
  }

  close(): void {
    if (this.listening.signal.aborted) return;
    this.listening.abort();
    this.connection.close();
    this.events?.onClose();
  }

  private ownAddress(): string | undefined {
    return /^a=candidate:\S+ 1 udp \d+ (\S+)/im.exec(this.connection.localDescription?.sdp ?? '')?.[1];
  }

  private keepWaiting(ownAddress: string, count = 0): void {
    if (this.channel.readyState !== 'connecting' || count === NUDGE.times) return;
    const candidate = `candidate:${count} 1 udp 1 ${ownAddress} ${NUDGE.firstPort + count} typ host`;
    this.connection.addIceCandidate({ candidate, sdpMLineIndex: 0 }).catch(() => undefined);
    setTimeout(() => this.keepWaiting(ownAddress, count + 1), NUDGE.everyMs);
  }
}
