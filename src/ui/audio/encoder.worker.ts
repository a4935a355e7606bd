import type { Bytes } from '../../core/basics/bytes';
import type { EncoderReply, EncoderRequest } from './encoder';
import { allocateFromSlabs } from './slabArrays';

interface Mp3Encoder {
  encodeBuffer(samples: Int16Array): ArrayLike<number>;
  flush(): ArrayLike<number>;
}
/** Defined by the lamejs script, which stands before this one in the worker. */
declare const lamejs: { Mp3Encoder: new (channels: number, sampleRateHz: number, kbps: number) => Mp3Encoder };

allocateFromSlabs(globalThis);
let encoder: Mp3Encoder | undefined;

addEventListener('message', ({ data: request }: MessageEvent<EncoderRequest>) => {
  let reply: EncoderReply;
  try {
    encoder ??= new lamejs.Mp3Encoder(1, request.sampleRateHz, request.kbps);
    const mp3: Bytes = new Uint8Array(
      request.samples ? encoder.encodeBuffer(toInt16(request.samples)) : encoder.flush(),
    );
    reply = { mp3 };
  } catch (error) {
    reply = { error: String(error) };
  }
  postMessage(reply);
});

function toInt16(samples: Float32Array): Int16Array {
  const pcm = new Int16Array(samples.length);
  for (let index = 0; index < pcm.length; index++) pcm[index] = Math.max(-1, Math.min(1, samples[index] ?? 0)) * 0x7fff;
  return pcm;
}
