import fs from 'node:fs';
import path from 'node:path';
import { encodeMp3 } from '../../scripts/lib/mp3.mjs';
import { TEST_MODEL } from '../../scripts/lib/speechModel.mjs';
import { createNoteFile, readNoteFile } from '../../src/core/note/noteFile.ts';
import { textOf } from '../../src/core/transcript/transcript.ts';
import { temporaryFolder } from '../support/browser.mjs';
import { modelIn, serveModel } from '../support/speechServer.mjs';
import { eventually } from '../support/wait.mjs';
import { Bench } from './bench.mjs';
import { report } from './report.mjs';
import { RECORDINGS, resampled, samplesIn, startPython, wordErrors, wordsOf } from './speechTools.mjs';

const RATE_HZ = 22_050;
/** In the sentences, `{name|how it is said}`. */
const NAME = /\{(\w+)\|(.*?)\}/;
const { tuning, heldOut, ordinary, otherNames } = JSON.parse(fs.readFileSync(new URL('speech.json', import.meta.url)));
const namesIn = (sentences) => sentences.map((sentence) => NAME.exec(sentence)[1]);
const NAMES = [...namesIn(tuning), ...namesIn(heldOut), ...otherNames];
const noteOf = (samples) => createNoteFile([encodeMp3(samples, RATE_HZ)], {});
const countIn = (text, names) => text.split(/\W+/).filter((word) => names.includes(word)).length;

/** People reading from a novel, and naming playing cards. */
function realSpeech() {
  return ['librivox/transcription', 'cards/cards.transcription'].map((list) => {
    const lines = [...fs.readFileSync(path.join(RECORDINGS, list), 'utf8').matchAll(/<s>(.*)<\/s> \((.*)\)/g)];
    const samples = lines.flatMap(([, , name]) => [
      ...resampled(fs.readFileSync(path.join(RECORDINGS, path.dirname(list), `${name}.wav`)), RATE_HZ),
      ...new Float32Array(RATE_HZ / 2),
    ]);
    return { text: lines.map(([, text]) => text).join(' '), note: noteOf(samples.map((sample) => 0.8 * sample)) };
  });
}

async function syntheticSpeech(file) {
  const voice = startPython('speak');
  const clips = [];
  for (const sentences of [heldOut, ordinary]) {
    await voice.ask({ file, sentences: sentences.map((sentence) => sentence.replace(NAME, '$2')) });
    const text = sentences.map((sentence) => sentence.replace(NAME, '$1')).join(' ');
    clips.push({ text, note: noteOf(samplesIn(fs.readFileSync(file))) });
  }
  voice.close();
  return clips;
}

/** Gives a function that has the workbench transcribe a note, with `names` in the code beside its marker. */
function transcriber(bench) {
  let lastId = 0;
  return async (note, names = []) => {
    const id = String(++lastId);
    const file = `.voice-annotations/${id}.mp3`;
    await bench.workspace.write({ [file]: note });
    await bench.open(`code${id}.txt`, `// voice_annotation_${id}\n${names.join('\n')}\n`);
    const startMs = performance.now();
    await bench.workspace.execute('voiceAnnotation.transcribe', id);
    await bench.statusBar.getByText('Transcribing').waitFor({ state: 'hidden', timeout: 600_000 });
    const text = await eventually(async () => textOf(readNoteFile(await bench.workspace.read(file)).tags.transcript));
    return { text, seconds: (performance.now() - startMs) / 1000 };
  };
}

export async function speech() {
  const file = path.join(temporaryFolder(), 'samples');
  const python = startPython('hear');
  const baseline = (note) => (fs.writeFileSync(file, resampled(note, 16_000)), python.ask({ file }));
  const real = realSpeech();
  const [code, plain] = await syntheticSpeech(file);
  const model = await serveModel(modelIn(TEST_MODEL));
  const bench = await new Bench().start();
  await bench.workspace.configure('voiceAnnotation.speechModel', model.url);
  await bench.workspace.configure('voiceAnnotation.transcripts', 'always');
  const ours = transcriber(bench);

  // Each side loads its model on the first note, which is not timed.
  for (const clip of [...real, code, plain])
    Object.assign(clip, { ours: await ours(clip.note), baseline: await baseline(clip.note) });
  for (const clip of [code, plain]) clip.spelt = await ours(clip.note, NAMES);
  await bench.close();
  python.close();
  model.close();
  fs.writeFileSync(
    path.join(TEST_MODEL, '../speech-heard.json'),
    JSON.stringify([...real, code, plain], (key, value) => (key === 'note' ? undefined : value), 2),
  );
  reportAll(real, code, plain);
}

function reportAll(real, code, plain) {
  const bothSides = (measure) => ({ ours: measure('ours'), baseline: measure('baseline') });
  for (const [name, clips] of Object.entries({ 'real speech': real, 'a synthetic voice': [code, plain] })) {
    const said = wordsOf(clips.map(({ text }) => text).join(' '));
    const rates = bothSides((side) => [
      (100 * wordErrors(said, wordsOf(clips.map((clip) => clip[side].text).join(' ')))) / said.length,
    ]);
    report(`Word error rate, ${name}, ${said.length} words`, { ...rates, unit: '%' });
    report('Above Python', { ours: [rates.ours[0] - rates.baseline[0]], unit: 'points', target: 1.5 });
  }

  const names = namesIn(heldOut);
  const wrong = names.filter((name) => countIn(code.spelt.text, [name]) === 0);
  report(`Identifiers not spelt as in the code, of ${names.length}`, {
    ours: [(100 * wrong.length) / names.length],
    unit: '%',
    target: 20,
  });
  const around = heldOut.flatMap((sentence) => {
    const [before, , , after] = sentence.split(NAME);
    return [...wordsOf(before), undefined, ...wordsOf(after)];
  });
  const otherErrors = (side) => [
    wordErrors(around, wordsOf(code[side].text), 6) + wordErrors(wordsOf(plain.text), wordsOf(plain[side].text)),
  ];
  report('Errors in the other words, against no spelling', {
    ours: otherErrors('spelt'),
    baseline: otherErrors('ours'),
    unit: 'words',
    target: 1,
  });
  report(`Ordinary phrases made identifiers, in ${ordinary.length} sentences`, {
    ours: [countIn(plain.spelt.text, NAMES)],
    unit: 'phrases',
  });

  const times = bothSides((side) =>
    [code, plain].map((clip) => (60_000 * clip[side].seconds) / readNoteFile(clip.note).durationMs),
  );
  report('Transcribing a minute of speech, against Python', { ...times, unit: 's', target: 3 });
  report('The same, against its own length', { ours: times.ours, baseline: [60], unit: 's', target: 1 });
}
