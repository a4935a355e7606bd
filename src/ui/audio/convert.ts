import { type Bytes, concatBytes } from '../../core/basics/bytes';
import { messageOf } from '../../core/basics/format';
import { DURATION_SLACK_MS, MAX_DURATION_MS } from '../../core/basics/limits';
import { splitForEncoding } from '../../core/note/mp3Parts';
import { levelOf, PEAK_COUNT, toPeaks } from '../../core/note/peaks';
import type { Conversion, MessageOf, ToView } from '../../core/protocol/messages';
import { QUALITIES } from '../../core/protocol/recorderOptions';
import { WorkerEncoder } from './encoder';

/** The lowest rate that every browser decodes to; a waveform needs no more. */
const PEAKS_RATE_HZ = 8000;
const SLICE_SECONDS = 10;
const MAX_WORKERS = 4;
const SECONDS_WORTH_A_WORKER = 30;
const MAX_BUSY_MS = 40;

type EncoderSettings = NonNullable<MessageOf<ToView, 'convert'>['encoder']>;

/** Decodes any audio that this browser can, for its peaks and, given an encoder, as a mono MP3. */
export async function convert(
  { audio, encoder: settings }: Pick<MessageOf<ToView, 'convert'>, 'audio' | 'encoder'>,
  onProgress: (fraction: number) => void = () => undefined,
  cancellation?: AbortSignal,
): Promise<Conversion> {
  const sampleRateHz = settings ? QUALITIES[settings.quality].sampleRateHz : PEAKS_RATE_HZ;
  const decoded = await decode(audio, sampleRateHz);
  if (!decoded) return { outcome: 'undecodable' };
  if (decoded.duration * 1000 > MAX_DURATION_MS + DURATION_SLACK_MS) return { outcome: 'too-long' };

  try {
    const [mp3, peaks] = await Promise.all([
      settings && encode(decoded, settings, onProgress, cancellation),
      peaksOf(decoded),
    ]);
    return { outcome: 'converted', peaks, mp3 };
  } catch (error) {
    return { outcome: 'failed', reason: messageOf(error) };
  }
}

export async function decodeToMono(audio: Bytes, sampleRateHz: number): Promise<Float32Array | undefined> {
  const decoded = await decode(audio, sampleRateHz);
  return decoded && monoSlice(decoded, 0, decoded.length);
}

function decode(audio: Bytes, sampleRateHz: number): Promise<AudioBuffer | undefined> {
  return new OfflineAudioContext(1, 1, sampleRateHz).decodeAudioData(audio.slice().buffer).catch(() => undefined);
}

async function encode(
  decoded: AudioBuffer,
  { lameSource, quality }: EncoderSettings,
  onProgress: (fraction: number) => void,
  cancellation?: AbortSignal,
): Promise<Bytes> {
  const workerCount = Math.min(
    MAX_WORKERS,
    navigator.hardwareConcurrency,
    Math.ceil(decoded.duration / SECONDS_WORTH_A_WORKER),
  );
  const sliceLength = SLICE_SECONDS * decoded.sampleRate;
  let encodedCount = 0;
  const parts = splitForEncoding(decoded.length, decoded.sampleRate, workerCount).map(async (part) => {
    const encoder = new WorkerEncoder(lameSource, quality);
    try {
      const pieces: Bytes[] = [];
      for (let start = part.start; start < part.end; start += sliceLength) {
        cancellation?.throwIfAborted();
        const length = Math.min(sliceLength, part.end - start);
        pieces.push(await encoder.encode(monoSlice(decoded, start, length)));
        onProgress(Math.min(1, (encodedCount += length) / decoded.length));
      }
      return part.trim(concatBytes([...pieces, await encoder.finish()]));
    } finally {
      encoder.close();
    }
  });
  return concatBytes(await Promise.all(parts));
}

async function peaksOf(decoded: AudioBuffer): Promise<Bytes> {
  const length = Math.ceil(decoded.length / PEAK_COUNT);
  const levels: number[] = [];
  let pausedAtMs = performance.now();
  for (let start = 0; start < decoded.length; start += length) {
    levels.push(levelOf(monoSlice(decoded, start, length)));
    if (performance.now() - pausedAtMs < MAX_BUSY_MS) continue;
    await new Promise((resolve) => setTimeout(resolve));
    pausedAtMs = performance.now();
  }
  return toPeaks(levels);
}

function monoSlice(decoded: AudioBuffer, start: number, length: number): Float32Array<ArrayBuffer> {
  const { numberOfChannels } = decoded;
  if (numberOfChannels === 1) return decoded.getChannelData(0).slice(start, start + length);
  const mono = new Float32Array(Math.min(length, decoded.length - start));
  for (let channel = 0; channel < numberOfChannels; channel++) {
    const samples = decoded.getChannelData(channel);
    for (let index = 0; index < mono.length; index++)
      mono[index] = (mono[index] ?? 0) + (samples[start + index] ?? 0) / numberOfChannels;
  }
  return mono;
}
