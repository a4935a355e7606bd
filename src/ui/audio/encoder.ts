import type { Bytes } from '../../core/basics/bytes';
import { QUALITIES, type Quality } from '../../core/protocol/recorderOptions';
import workerSource from './encoder.worker?script';

/** With no samples, it asks for what the encoder still holds. */
export interface EncoderRequest {
  sampleRateHz: number;
  kbps: number;
  samples?: Float32Array;
}
export type EncoderReply = { mp3: Bytes } | { error: string };

/** Answers come in the order of the requests. */
export interface Encoder {
  /** Takes `samples` over: the caller cannot use them afterwards. */
  encode(samples: Float32Array<ArrayBuffer>): Promise<Bytes>;
  /** The last frames, without which the end of the audio is cut off. */
  finish(): Promise<Bytes>;
}

/** lamejs in a worker. */
export class WorkerEncoder implements Encoder {
  private readonly url: string;
  private readonly worker: Worker;
  private readonly waiting: ((reply: EncoderReply) => void)[] = [];
  private failure?: EncoderReply;

  constructor(
    lameSource: string,
    private readonly quality: Quality,
  ) {
    // A webview starts workers only from blob: and data: URLs.
    this.url = URL.createObjectURL(new Blob([lameSource, ';\n', workerSource], { type: 'text/javascript' }));
    this.worker = new Worker(this.url);
    this.worker.addEventListener('message', ({ data }: MessageEvent<EncoderReply>) => this.waiting.shift()?.(data));
    this.worker.addEventListener('error', ({ message }) => {
      const failure = (this.failure = { error: message || 'worker error' });
      for (const answer of this.waiting.splice(0)) answer(failure);
    });
  }

  encode(samples: Float32Array<ArrayBuffer>): Promise<Bytes> {
    return this.ask(samples);
  }

  finish(): Promise<Bytes> {
    return this.ask().finally(() => this.close());
  }

  close(): void {
    this.worker.terminate();
    URL.revokeObjectURL(this.url);
  }

  private async ask(samples?: Float32Array<ArrayBuffer>): Promise<Bytes> {
    const request: EncoderRequest = { ...QUALITIES[this.quality], samples };
    this.worker.postMessage(request, samples ? [samples.buffer] : []);
    const reply = this.failure ?? (await new Promise<EncoderReply>((resolve) => this.waiting.push(resolve)));
    if ('error' in reply) throw new Error(reply.error);
    return reply.mp3;
  }
}
