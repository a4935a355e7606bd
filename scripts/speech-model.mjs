// Usage: npm run speech-model -- FOLDER [model's name]
import { fillModelFolder } from './lib/speechModel.mjs';

const [folder, name] = process.argv.slice(2);
try {
  if (!folder) throw new Error('Usage: npm run speech-model -- FOLDER [Xenova/whisper-base]');
  console.log(
    `Set voiceAnnotation.speechModel to ${await fillModelFolder(folder, name)}, or to an address that serves it.`,
  );
} catch (error) {
  console.error([error.message, error.cause?.message].filter(Boolean).join(': '));
  process.exitCode = 1;
}
