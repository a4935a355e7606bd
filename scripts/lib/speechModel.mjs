import fs from 'node:fs/promises';
import path from 'node:path';
import { addressOf, faultOf, MODEL_FILES, SMALLEST_MODEL } from '../../src/core/transcript/model.ts';
import { ROOT } from './host.mjs';

/** Where the tests and the benchmark keep theirs. */
export const TEST_MODEL = process.env.SPEECH_MODEL ?? path.join(ROOT, '.vscode-test/speech-model');

/** Downloads the files that the folder lacks, and gives its full path. */
export async function fillModelFolder(folder, model = SMALLEST_MODEL) {
  // npm runs a script in the package's folder, not where it was called.
  const target = path.resolve(process.env.INIT_CWD ?? '.', folder);
  const address = addressOf(model);
  if (!address) throw new Error(`"${model}" is neither a model's name nor an address.`);
  const stamp = path.join(target, 'source.txt');
  const isSameModel = (await fs.readFile(stamp, 'utf8').catch(() => address)) === address;
  await fs.mkdir(path.join(target, 'onnx'), { recursive: true });
  for (const name of MODEL_FILES) {
    const kept = isSameModel && (await fs.readFile(path.join(target, name)).catch(() => undefined));
    if (kept && !faultOf(name, kept, kept.length)) continue;
    console.log(`Downloading ${name} of ${model}`);
    const response = await fetch(address + name);
    if (!response.ok) throw new Error(`The server answered ${response.status} for ${address}${name}.`);
    const bytes = new Uint8Array(await response.arrayBuffer());
    const fault = faultOf(name, bytes, bytes.length);
    if (fault) throw new Error(`${address}${name} is not a whole file of a Whisper model (${fault}).`);
    await fs.writeFile(path.join(target, name), bytes);
  }
  await fs.writeFile(stamp, address);
  return target;
}
