import type { Hearing, MessageOf, ToView } from '../../core/protocol/messages';
import { ENGINE_FILES } from '../../core/transcript/model';
import { WINDOW_MS } from '../../core/transcript/hearing';
import { SPEECH_RATE_HZ } from '../../core/transcript/loudness';
import { decodeToMono } from '../audio/convert';

type Request = MessageOf<ToView, 'hear'>;

export interface ToSpeechWorker extends Pick<Request, 'isLast' | 'language' | 'script'> {
  files: Map<string, Blob>;
  samples: Float32Array;
}

/** The model takes several hundred megabytes while it is loaded. */
const IDLE_MS = 3 * 60_000;

/** Runs the speech model in a worker, on one window of a note at a time. The page can fetch nothing, so it is sent every file. */
export class Listener {
  private model?: { key: string; files: Map<string, Blob> };
  private worker?: Worker;
  private idleTimer?: number;

  addPart({ key, name, bytes, isFirst }: MessageOf<ToView, 'speechFile'>): void {
    if (this.model?.key !== key) this.unload();
    const { files } = (this.model ??= { key, files: new Map<string, Blob>() });
    files.set(name, new Blob([(isFirst ? undefined : files.get(name)) ?? '', bytes]));
    this.unloadWhenIdle();
  }

  async hear({ key, audio, skipMs, isLast, language, script }: Request, cancellation: AbortSignal): Promise<Hearing> {
    // The worker's script is sent last.
    const source = this.model?.key === key ? this.model.files.get(ENGINE_FILES.worker) : undefined;
    if (!this.model || !source) return { outcome: 'needs-model' };
    clearTimeout(this.idleTimer);
    const { files } = this.model;
    const decoded = await decodeToMono(audio, SPEECH_RATE_HZ);
    const [start, end] = [skipMs, skipMs + WINDOW_MS].map((atMs) => Math.round((atMs * SPEECH_RATE_HZ) / 1000));

    const result = await new Promise<Hearing>((resolve) => {
      if (!decoded || cancellation.aborted) return resolve({ outcome: 'undecodable' });
      const worker = (this.worker ??= new Worker(URL.createObjectURL(new Blob([source], { type: 'text/javascript' })), {
        type: 'module',
      }));
      worker.onmessage = ({ data }: MessageEvent<Hearing>) => resolve(data);
      worker.onerror = ({ message }) => resolve({ outcome: 'failed', reason: message });
      // Nothing else stops a model in mid-window.
      cancellation.onabort = () => {
        this.stopWorker();
        resolve({ outcome: 'needs-model' });
      };
      worker.postMessage({
        files,
        samples: decoded.slice(start, end),
        isLast,
        language,
        script,
      } satisfies ToSpeechWorker);
    });
    if (result.outcome === 'failed') this.unload();
    this.unloadWhenIdle();
    return result;
  }

  private unloadWhenIdle(): void {
    clearTimeout(this.idleTimer);
    this.idleTimer = setTimeout(() => this.unload(), IDLE_MS);
  }

  private stopWorker(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.unloadWhenIdle();
  }

  private unload(): void {
    this.stopWorker();
    this.model = undefined;
  }
}
