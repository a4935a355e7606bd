import { signal } from '@preact/signals';
import type { PlaybackStatus, Preferences } from '../../core/protocol/messages';

/** A context that may run starts well within this; one that needs a click never does. */
const BLOCKED_AFTER_MS = 1000;
/** Waking the audio device takes a moment, so it is kept for the next hover, but not for long. */
const RELEASE_DEVICE_AFTER_MS = 5000;

/**
 * Plays through Web Audio. One lasting media element feeds the context: it starts a long note without
 * decoding all of it, keeps the pitch at any speed, and stays unlocked after the user's one click.
 */
export class AudioOutput {
  readonly status = signal<PlaybackStatus | 'starting'>('stopped');
  private readonly element = new Audio();
  private graph?: { context: AudioContext; gain: GainNode };
  private volume = 1;
  private timer?: number;

  /** `onChange` is called whenever the status changes or the clock jumps. */
  constructor(private readonly onChange: (status: PlaybackStatus) => void = () => undefined) {
    const { element } = this;
    element.addEventListener('playing', () => this.confirmSound());
    element.addEventListener('ended', () => this.settle('ended'));
    element.addEventListener('error', () => element.hasAttribute('src') && this.settle('failed'));
    // Media keys pause the element behind our back.
    element.addEventListener(
      'pause',
      () => element.paused && !element.ended && this.status.value === 'playing' && this.settle('paused'),
    );
    for (const jump of ['seeked', 'ratechange']) {
      element.addEventListener(jump, () => this.status.value !== 'starting' && onChange(this.status.value));
    }
  }

  get positionMs(): number {
    return this.element.currentTime * 1000;
  }

  get speed(): number {
    return this.element.playbackRate;
  }

  /** Opens the audio device ahead of the first note. */
  warmUp(): void {
    this.graph ??= this.connect();
    this.releaseDeviceLater();
  }

  load(audio: Blob | MediaSource): void {
    URL.revokeObjectURL(this.element.src);
    this.element.src = URL.createObjectURL(audio);
  }

  play(): void {
    const { context } = (this.graph ??= this.connect());
    this.status.value = 'starting';
    this.setTimer(BLOCKED_AFTER_MS, () => context.state !== 'running' && this.settle('blocked'));
    void context.resume();
    this.element.play().then(
      () => this.confirmSound(),
      (error: DOMException) => error.name === 'NotAllowedError' && this.settle('blocked'),
    );
  }

  pause(): void {
    this.element.pause();
    this.settle('paused');
  }

  stop(): void {
    this.element.pause();
    this.element.currentTime = 0;
    this.settle('stopped');
  }

  seek(positionMs: number): void {
    this.element.currentTime = Math.max(0, positionMs) / 1000;
    if (this.status.value !== 'starting') this.onChange(this.status.value);
  }

  setPreferences({ speed, volume }: Preferences): void {
    this.element.defaultPlaybackRate = this.element.playbackRate = speed;
    this.volume = volume;
    if (this.graph) this.graph.gain.gain.value = volume;
  }

  private connect(): NonNullable<AudioOutput['graph']> {
    const context = new AudioContext();
    const gain = new GainNode(context, { gain: this.volume });
    context.createMediaElementSource(this.element).connect(gain).connect(context.destination);
    context.addEventListener('statechange', () => this.confirmSound());
    return { context, gain };
  }

  /** The element says "playing" even into a context that is not allowed to sound. */
  private confirmSound(): void {
    const { paused, readyState } = this.element;
    const isSounding =
      !paused && readyState >= HTMLMediaElement.HAVE_FUTURE_DATA && this.graph?.context.state === 'running';
    if (isSounding && this.status.value !== 'playing') this.settle('playing');
  }

  private settle(status: PlaybackStatus): void {
    this.status.value = status;
    if (status === 'playing' || status === 'blocked') clearTimeout(this.timer);
    else this.releaseDeviceLater();
    this.onChange(status);
  }

  private releaseDeviceLater(): void {
    this.setTimer(RELEASE_DEVICE_AFTER_MS, () => void this.graph?.context.suspend());
  }

  private setTimer(delayMs: number, action: () => unknown): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(action, delayMs);
  }
}
