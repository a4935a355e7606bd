import { signal } from '@preact/signals';

const RELEASE_AFTER_IDLE_MS = 30 * 60_000;

interface Dependencies {
  openStream(deviceId: string): Promise<MediaStream>;
  /** Whether the browser would ask the user before it opened the device again. */
  wouldAskAgain(): Promise<boolean>;
  onIdleRelease(): void;
}

/** Keeps the device open between takes, but only where a hidden tab could not open it again. */
export class HeldDevice {
  readonly isHolding = signal(false);
  private held?: { deviceId: string; stream: MediaStream };
  private mayHold = true;
  private isIdle = false;
  private timer?: number;

  constructor(private readonly dependencies: Dependencies) {}

  /** The caller stops the stream that it gets; a held one goes on. */
  async open(deviceId: string): Promise<MediaStream> {
    const { held, dependencies } = this;
    const isHeld = held?.deviceId === deviceId && held.stream.active;
    const stream = isHeld ? held.stream.clone() : await dependencies.openStream(deviceId);
    if (!isHeld && (held !== undefined || (await dependencies.wouldAskAgain())) && this.mayHold)
      this.hold({ deviceId, stream: stream.clone() });
    return stream;
  }

  /** Told when a take ends, and when one begins. */
  setIdle(isIdle: boolean): void {
    this.isIdle = isIdle;
    clearTimeout(this.timer);
    if (!isIdle || !this.held) return;
    this.timer = setTimeout(() => {
      this.release();
      this.dependencies.onIdleRelease();
    }, RELEASE_AFTER_IDLE_MS);
  }

  /** For good: there is no link to hold it for. */
  release(): void {
    this.mayHold = false;
    this.hold(undefined);
  }

  private hold(held: HeldDevice['held']): void {
    for (const track of this.held?.stream.getTracks() ?? []) track.stop();
    this.held = held;
    this.isHolding.value = held !== undefined;
    // The device may arrive after its take was cancelled.
    this.setIdle(this.isIdle);
  }
}
