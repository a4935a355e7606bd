import { env } from '@huggingface/transformers';
import { messageOf } from '../../core/basics/format';
import type { Hearing } from '../../core/protocol/messages';
import { ENGINE_FILES } from '../../core/transcript/model';
import { hearWindow, type Recognize } from '../../core/transcript/hearing';
import type { ToSpeechWorker } from './listener';
import { loadWhisper, UnknownLanguageError } from './whisper';

const MAX_THREADS = 4;
let loading: Promise<Recognize> | undefined;

async function load(files: Map<string, Blob>, script: ToSpeechWorker['script']): Promise<Recognize> {
  const [runtime, wasm] = [files.get(ENGINE_FILES.runtime), files.get(ENGINE_FILES.wasm)];
  const coreCount = navigator.hardwareConcurrency;
  Object.assign(env.backends.onnx.wasm ?? {}, {
    wasmPaths: {
      mjs: URL.createObjectURL(new Blob([runtime ?? ''], { type: 'text/javascript' })),
      wasm: ENGINE_FILES.wasm,
    },
    wasmBinary: await wasm?.arrayBuffer(),
    // A core is left for the editor, where there is one to spare.
    numThreads: crossOriginIsolated ? Math.min(MAX_THREADS, coreCount > 2 ? coreCount - 1 : coreCount) : 1,
  });
  return loadWhisper(files, script);
}

async function hear({ files, script, samples, isLast, language }: ToSpeechWorker): Promise<Hearing> {
  try {
    const recognize: Recognize = async (...window) => (await (loading ??= load(files, script)))(...window);
    return { outcome: 'heard', ...(await hearWindow(recognize, samples, isLast, language)) };
  } catch (error) {
    return error instanceof UnknownLanguageError
      ? { outcome: 'unknown-language' }
      : { outcome: 'failed', reason: messageOf(error) };
  }
}

addEventListener(
  'message',
  ({ data }: MessageEvent<ToSpeechWorker>) => void hear(data).then((result) => postMessage(result)),
);
