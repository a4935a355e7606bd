import assert from 'node:assert/strict';
import { Decoding } from '../../src/core/transcript/decoding.ts';
import { hearNote, hearWindow, WINDOW_MS } from '../../src/core/transcript/hearing.ts';
import { threeLetterCode } from '../../src/core/transcript/languageCodes.ts';

const PER_MS = 16;
const SURE = { language: 'en', noSpeechProbability: 0.01, meanLogProbability: -0.2 };

/** Bursts of sound in silence. Each has a level of its own, by which `readBursts` knows it. */
function bursts(lengthMs, spans) {
  const samples = new Float32Array(lengthMs * PER_MS);
  spans.forEach(([fromMs, toMs], index) => samples.fill(0.25 + index / 1024, fromMs * PER_MS, toMs * PER_MS));
  return samples;
}

/** In the model's place: one sentence for each burst or part of one, timed to the second as the model does. */
function readBursts(samples) {
  const segments = [];
  samples.forEach((level, index) => {
    if (level === 0) return;
    const atMs = 1000 * Math.round(index / PER_MS / 1000);
    if (level !== samples[index - 1]) segments.push({ startMs: atMs, text: `Number ${(level - 0.25) * 1024}.` });
    segments.at(-1).endMs = atMs;
  });
  return { ...SURE, segments };
}

const hear = (samples, recognize, language) =>
  hearNote(samples.length / PER_MS, language, (fromMs, isLast, choice) =>
    hearWindow(recognize, samples.subarray(fromMs * PER_MS, (fromMs + WINDOW_MS) * PER_MS), isLast, choice),
  );
const hearOne = (soundMs, text, scores) =>
  hear(bursts(soundMs + 1000, [[500, 500 + soundMs]]), () => ({
    ...SURE,
    ...scores,
    segments: [{ startMs: 0, endMs: soundMs + 1000, text }],
  }));

describe('hearing a note', () => {
  const spans = Array.from({ length: 40 }, (_, index) => [4000 + index * 3700, 7000 + index * 3700]);
  const long = bursts(152_000, spans);
  const numbered = spans.map((_, index) => `Number ${index}.`);
  const textsOf = ({ sentences }) => sentences.map(({ text }) => text);

  it('loses and repeats nothing between windows, and times each sentence just before its sound', async () => {
    const transcript = await hear(long, readBursts);
    assert.deepEqual(textsOf(transcript), numbered);
    transcript.sentences.forEach(({ atMs }, index) => {
      const earlyMs = spans[index][0] - atMs;
      assert.ok(earlyMs >= 0 && earlyMs <= 200, `Sentence ${index} is ${earlyMs} ms early.`);
    });
  });

  it('goes back for what a model that stopped early has left', async () => {
    const stopsEarly = (samples) => ({ ...SURE, segments: readBursts(samples).segments.slice(0, 3) });
    assert.deepEqual(textsOf(await hear(long, stopsEarly)), numbered);
  });

  it('does not ask the model about silence or a steady sound', async () => {
    for (const level of [0, 0.3])
      assert.equal(await hear(new Float32Array(70_000 * PER_MS).fill(level), assert.fail), undefined);
  });

  // The scores are whisper-tiny's.
  for (const [what, soundMs, text, noSpeechProbability, meanLogProbability, isKept] of [
    ['a tone', 3000, 'Mmmmm', 0.75, -0.46, false],
    ['a tone and noise', 6000, '으으', 0.56, -0.33, false],
    ['a melody', 6000, 'Thanks for watching!', 0.51, -0.88, false],
    ['a melody, with less doubt', 6000, 'Thank you.', 0.35, -0.99, false],
    ['a lone word', 400, '5', 0.61, -0.76, true],
    ['speech in noise', 5000, 'I would like to be rather cold.', 0.22, -1.24, true],
  ])
    it(`${isKept ? 'keeps' : 'drops'} what is heard in ${what}`, async () => {
      const transcript = await hearOne(soundMs, text, { noSpeechProbability, meanLogProbability });
      assert.equal(transcript?.sentences[0].text, isKept ? text : undefined);
    });

  it('gives Chinese its own punctuation and language', async () => {
    const transcript = await hearOne(4000, '你好,有1,000个吗?有。', { language: 'zh' });
    assert.deepEqual([transcript.language, textsOf(transcript)], ['zho', ['你好，有1,000个吗？', '有。']]);
    assert.equal(threeLetterCode('xx'), 'und');
  });
});

describe('choosing tokens', () => {
  const [END, EN, ZH, TRANSCRIBE, ZERO] = [10, 11, 12, 13, 16];
  const languages = new Map(Object.entries({ en: EN, zh: ZH }));
  const vocabulary = { end: END, noTimestamps: ZERO - 1, transcribe: TRANSCRIBE, languages, suppressed: [9] };
  const logits = (scores) => Object.assign(new Float32Array(200).fill(-20), scores);
  const started = () => {
    const decoding = new Decoding(vocabulary);
    for (const token of [EN, TRANSCRIBE, ZERO]) assert.equal(decoding.next(logits({ [token]: 5 })), token);
    return decoding;
  };

  it('changes language only when sure, and never a fixed one', () => {
    const choose = (lead, wanted) => new Decoding(vocabulary, wanted).next(logits({ [EN]: 0, [ZH]: lead }));
    assert.equal(choose(1), ZH);
    assert.equal(choose(1, { code: 'en', isFixed: false }), EN);
    assert.equal(choose(5, { code: 'en', isFixed: false }), ZH);
    assert.equal(choose(5, { code: 'en', isFixed: true }), EN);
  });

  it('passes over suppressed tokens, and times that go back', () => {
    const decoding = started();
    for (const scores of [{ 9: 9, 1: 5 }, { [ZERO + 50]: 5 }, { [ZERO + 10]: 9, [ZERO + 60]: 5 }, { 2: 5 }])
      decoding.next(logits(scores));
    assert.deepEqual(decoding.segments, [
      { startMs: 0, endMs: 1000, tokens: [1] },
      { startMs: 1200, tokens: [2] },
    ]);
  });

  it('ends a loop, and keeps one copy', () => {
    const decoding = started();
    for (let step = 0; step < 100 && decoding.next(logits({ [1 + (step % 2)]: 5 })) !== END; step++);
    assert.deepEqual(decoding.segments[0].tokens, [1, 2]);
  });

  it('ends a loop of whole segments', () => {
    const decoding = started();
    const tokens = [1, ZERO + 50, ZERO + 50, 1, ZERO + 100, ZERO + 100, 1, ZERO + 150, ZERO + 150];
    assert.equal(tokens.map((token) => decoding.next(logits({ [token]: 5 }))).at(-1), END);
    assert.deepEqual(decoding.segments, [{ startMs: 0, endMs: 1000, tokens: [1] }]);
  });
});
