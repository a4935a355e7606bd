// Speaks the sample workspace's notes and the walkthrough's example. Needs espeak-ng on the PATH.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { anchorAt } from '../src/core/cues/anchor.ts';
import { BareCode } from '../src/core/cues/bareCode.ts';
import { createNoteFile } from '../src/core/note/noteFile.ts';
import { timeOfNoteId } from '../src/core/note/noteId.ts';
import { toPeaks } from '../src/core/note/peaks.ts';
import { ROOT, SAMPLE_WORKSPACE } from './lib/host.mjs';
import { encodeMp3 } from './lib/mp3.mjs';

const SAMPLE_RATE_HZ = 22_050;
const WAV_HEADER_BYTES = 44;

const NOTES = [
  {
    id: '20261201090000000',
    file: path.join(ROOT, 'media/walkthrough/example.mp3'),
    title: 'Your first voice note',
    speech: [{ say: 'This is a voice note. To record your own, right click a line in one of your files.' }],
  },
  {
    id: '20261201093015123',
    title: 'Why the delay is random',
    text: 'With a fixed delay, every client retries at the same moment.',
    speech: [
      { say: 'The delay is random on purpose.' },
      { say: 'With a fixed delay, every client comes back at the same moment, and knocks the server over again.' },
    ],
  },
  {
    id: '20261201094240456',
    title: 'A conflict is worth retrying',
    speech: [
      { say: 'Four oh nine looks like our mistake, but here it means that the first attempt is still running.' },
      { say: 'So we wait, and ask again.' },
    ],
  },
  {
    id: '20261202141005789',
    title: 'Why a retry never charges twice',
    speech: [
      {
        say: 'Retrying a payment sounds dangerous, so let me show you why it is safe.',
        at: ['src/charge.js', 'return withRetry'],
      },
      { say: 'This flag is on in every environment.', at: ['src/config.js', 'sendIdempotencyKey'] },
      {
        say: 'It is read here, and gives each order one key, which the server charges only once.',
        at: ['src/charge.js', 'if (config.send', 3],
      },
      { say: 'And that is why we can retry, even after a server error.', at: ['src/retry.js', 'status >= 500'] },
    ],
  },
];

function speak(sentence) {
  const wav = execFileSync('espeak-ng', ['-v', 'en-us', '-s', '155', '--stdout', sentence]);
  const pcm = new Int16Array(Uint8Array.from(wav.subarray(WAV_HEADER_BYTES)).buffer);
  return Array.from(pcm, (sample) => sample / 0x8000);
}

function pointAt(file, code, lineCount = 1) {
  const source = fs.readFileSync(path.join(SAMPLE_WORKSPACE, file), 'utf8');
  const line = source.split('\n').findIndex((text) => text.includes(code));
  return { path: file, ...anchorAt(new BareCode(source), [line, 0, line + lineCount, 0]) };
}

const folder = path.join(SAMPLE_WORKSPACE, '.voice-annotations');
fs.mkdirSync(folder, { recursive: true });
for (const { id, speech, file = path.join(folder, `${id}.mp3`), ...details } of NOTES) {
  let samples = [];
  details.transcript = { language: 'eng', isTimed: true, sentences: [] };
  for (const { say, at } of speech) {
    const atMs = Math.round((1000 * samples.length) / SAMPLE_RATE_HZ);
    details.transcript.sentences.push({ atMs, text: say });
    if (at) (details.cues ??= []).push({ atMs, ...pointAt(...at) });
    samples = samples.concat(speak(say));
  }
  const peaks = toPeaks(samples.map((sample) => Math.round(255 * Math.abs(sample))));
  const tags = { ...details, author: 'eSpeak NG', recordedAtMs: timeOfNoteId(id), peaks };
  fs.writeFileSync(file, createNoteFile([encodeMp3(samples, SAMPLE_RATE_HZ)], tags));
}
