import { signal } from '@preact/signals';
import type { Bytes } from '../../core/basics/bytes';
import {
  DEFAULT_PREFERENCES,
  type Following,
  type FromView,
  type MessageOf,
  type PlaybackStatus,
  type PlayerNote,
  type Preferences,
  type TourStatus,
  type ToView,
} from '../../core/protocol/messages';
import { convert } from '../audio/convert';
import { AudioOutput } from '../audio/output';
import { canStream, StreamedMp3 } from '../audio/streamedMp3';

/** Decoding a whole note only to draw it is not worth more memory than this takes. */
const MAX_DURATION_TO_DRAW_MS = 5 * 60_000;
/** Drawing every frame takes several times the processor, for a waveform that moves a bar at a time. */
const REDRAW_MS = 100;

/** The note in the player, and what the user can do with it. */
export class Player {
  readonly note = signal<PlayerNote | undefined>(undefined);
  readonly peaks = signal<Bytes | undefined>(undefined);
  readonly positionMs = signal(0);
  readonly preferences = signal(DEFAULT_PREFERENCES);
  readonly following = signal<Following>({ mode: 'off', canGoBack: false });
  readonly tour = signal<TourStatus | undefined>(undefined);
  readonly output: AudioOutput;
  private request?: MessageOf<ToView, 'play'>;
  private stream?: StreamedMp3;
  private redrawTimer?: number;

  constructor(private readonly post: (message: FromView) => void) {
    this.output = new AudioOutput((status) => this.report(status));
  }

  /** The note is drawn only once the output has answered, since drawing would hold up the sound. */
  load(request: MessageOf<ToView, 'play'>): void {
    const { note, lacks, fromMs } = (this.request = request);
    this.stream = canStream(note) ? new StreamedMp3(note.audio) : undefined;
    this.output.load(this.stream?.source ?? new Blob([note.audio], { type: note.mimeType }));
    this.resume(fromMs);
    if (lacks !== 'audio') this.endStream(note);
  }

  resume(fromMs?: number): void {
    this.output.play();
    if (fromMs !== undefined) this.output.seek(fromMs);
  }

  complete({ requestId, note }: MessageOf<ToView, 'complete'>): void {
    const { request } = this;
    if (request?.requestId !== requestId) return;
    if (request.lacks === 'audio') {
      if (this.stream) this.endStream(note);
      else this.playAsFile(note);
    }
    Object.assign(request, { note, lacks: 'nothing' });
    this.show(request);
  }

  unload(): void {
    this.request = this.stream = this.note.value = undefined;
    this.output.stop();
  }

  /** Whatever the user does in the player makes the note theirs, so that hovering code no longer stops it. */
  control(action: (output: AudioOutput) => void): void {
    this.post({ type: 'action', action: 'takeOver' });
    action(this.output);
    this.drawPosition();
  }

  seek(positionMs: number): void {
    this.control((output) => output.seek(Math.min(positionMs, this.note.value?.durationMs || Infinity)));
  }

  playFrom(positionMs: number): void {
    this.control(() => this.resume(positionMs));
  }

  /** Has the editor follow along, from `positionMs` or from where the note is. A paused note stays paused. */
  follow(positionMs?: number): void {
    this.control((output) => {
      if (positionMs !== undefined) output.seek(positionMs);
      if (['stopped', 'ended'].includes(output.status.value)) output.play();
    });
    this.post({ type: 'action', action: 'follow' });
  }

  applyPreferences({ speed, volume }: Preferences): void {
    this.preferences.value = { speed, volume };
    this.output.setPreferences(this.preferences.value);
  }

  changePreferences(changes: Partial<Preferences>): void {
    this.control(() => this.applyPreferences({ ...this.preferences.value, ...changes }));
    this.post({ type: 'preferences', ...this.preferences.value });
  }

  private report(status: PlaybackStatus): void {
    const { request, output } = this;
    if (!request) return;
    if (status === 'failed' && this.stream) return this.playAsFile(request.note);
    this.post({
      type: 'playback',
      requestId: request.requestId,
      status,
      positionMs: output.positionMs,
      speed: output.speed,
    });
    this.show(request);
    this.drawPosition();
  }

  private endStream(note: PlayerNote): void {
    const { stream } = this;
    stream?.complete(note.audio).catch(() => this.stream === stream && this.playAsFile(note));
  }

  /** A stream is stricter than a file about damage and changes of format. */
  private playAsFile({ audio, mimeType }: PlayerNote): void {
    const { positionMs, status } = this.output;
    this.stream = undefined;
    this.output.load(new Blob([audio], { type: mimeType }));
    if (status.value !== 'paused' && status.value !== 'stopped') this.output.play();
    this.output.seek(positionMs);
  }

  private show({ note, lacks }: MessageOf<ToView, 'play'>): void {
    if (this.note.value === note) return;
    this.note.value = note;
    this.peaks.value = note.peaks;
    if (!note.peaks && lacks === 'nothing') void this.drawPeaks(note);
  }

  /** Goes on only while playing, so that an idle player does no work. */
  private drawPosition(): void {
    clearTimeout(this.redrawTimer);
    this.positionMs.value = this.output.positionMs;
    if (this.output.status.value === 'playing') this.redrawTimer = setTimeout(() => this.drawPosition(), REDRAW_MS);
  }

  private async drawPeaks(note: PlayerNote): Promise<void> {
    if (!note.durationMs || note.durationMs > MAX_DURATION_TO_DRAW_MS) return;
    const result = await convert({ audio: note.audio });
    if (result.outcome === 'converted' && this.note.value === note) this.peaks.value = result.peaks;
  }
}
