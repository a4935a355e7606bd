import type { Bytes } from '../basics/bytes';

export const DEFAULT_MODEL = 'Xenova/whisper-base';
export const SMALLEST_MODEL = 'Xenova/whisper-tiny';
export const HUB = 'https://huggingface.co';

/** As `@huggingface/transformers` names them. Eight-bit weights do for the decoder, but make the encoder mishear. */
export const MODEL_FILES = [
  'config.json',
  'generation_config.json',
  'preprocessor_config.json',
  'tokenizer_config.json',
  'tokenizer.json',
  'onnx/encoder_model.onnx',
  'onnx/decoder_model_merged_quantized.onnx',
];

/** No request may be made before the user agrees, so a size is known only by the model's name. */
const SIZES_MB = { tiny: 66, base: 139, small: 512 };

export function sizeInMegabytesOf(source: string): number | undefined {
  return Object.entries(SIZES_MB).find(([name]) => source.includes(`whisper-${name}`))?.[1];
}

/** The address of the model's folder, with its last slash. Undefined for a setting that names a folder of files. */
export function addressOf(setting: string): string | undefined {
  if (/^https?:\/\//i.test(setting)) return setting.replace(/\/*$/, '/');
  return /^\w[\w.-]*\/\w[\w.-]*$/.test(setting) ? `${HUB}/${setting}/resolve/main/` : undefined;
}

export type FileFault = 'web-page' | 'cut-short' | 'not-whisper';

/** Judges a model's file by its first bytes and its size. A JSON file must be given whole. */
export function faultOf(name: string, start: Bytes, sizeBytes: number): FileFault | undefined {
  if (/^\s*</.test(new TextDecoder().decode(start.subarray(0, 200)))) return 'web-page';
  if (name.endsWith('.onnx')) {
    const graphEnd = endOfGraph(start);
    return graphEnd === undefined ? 'not-whisper' : graphEnd < sizeBytes ? undefined : 'cut-short';
  }
  try {
    const content = JSON.parse(new TextDecoder().decode(start)) as { model_type?: string };
    return name === 'config.json' && content.model_type !== 'whisper' ? 'not-whisper' : undefined;
  } catch {
    return start[0] === 0x7b || sizeBytes === 0 ? 'cut-short' : 'not-whisper';
  }
}

/** An ONNX file is a protocol buffer: a few small fields, the graph with its length, and then the operator sets. */
function endOfGraph(bytes: Bytes): number | undefined {
  let offset = 0;
  const varint = (): number => {
    let value = 0;
    for (let scale = 1; offset < bytes.length; scale *= 128) {
      const byte = bytes[offset++] ?? 0;
      value += (byte & 127) * scale;
      if (byte < 128) break;
    }
    return value;
  };
  for (let count = 0; count < 8 && bytes[0] === 0x08; count++) {
    const [key, value] = [varint(), varint()];
    if (key === 0x3a) return offset + value;
    if ((key & 7) === 2) offset += value;
  }
  return undefined;
}

/** What the panel needs beside the model, from `dist/speech`. */
export const ENGINE_FILES = { worker: 'worker.js', runtime: 'runtime.mjs', wasm: 'runtime.wasm' };
