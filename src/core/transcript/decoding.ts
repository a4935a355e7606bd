/** The ids of Whisper's special tokens, from its `generation_config.json`. */
export interface Vocabulary {
  end: number;
  noTimestamps: number;
  /** Absent from a model that knows only English. */
  transcribe?: number;
  languages: Map<string, number>;
  suppressed: number[];
}

/** Tokens between two times. The last may lack its end. */
export interface Segment {
  startMs: number;
  endMs?: number;
  tokens: number[];
}

export interface LanguageChoice {
  code: string;
  /** Otherwise it is only what was heard so far, and gives way to another that is beyond doubt. */
  isFixed: boolean;
}

const TIMESTAMP_MS = 20;
const MAX_FIRST_TIMESTAMP = 50;
const SURE_OF_LANGUAGE = 0.9;
const LOOP = { maxPeriod: 30, minRepeats: 4, minLength: 16, minSegments: 3 };

/** Chooses each token of one window, from the one after "start of transcript". The library would assume English. */
export class Decoding {
  language = 'en';
  noSpeechProbability = 0;
  readonly segments: Segment[] = [];
  private readonly logProbabilities: number[] = [];
  private step = 0;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly wanted?: LanguageChoice,
  ) {}

  get meanLogProbability(): number {
    return this.logProbabilities.reduce((sum, each) => sum + each, 0) / Math.max(1, this.logProbabilities.length);
  }

  next(logits: Float32Array): number {
    const { transcribe, noTimestamps } = this.vocabulary;
    const step = this.step++;
    if (step === 0) this.noSpeechProbability = Math.exp((logits[noTimestamps - 1] ?? 0) - logSum(logits));
    if (transcribe !== undefined && step < 2) return step === 0 ? this.chooseLanguage(logits) : transcribe;
    return this.cutLoop() ? this.vocabulary.end : this.chooseToken(logits);
  }

  private chooseLanguage(logits: Float32Array): number {
    const scores = [...this.vocabulary.languages].map(([code, token]) => ({ code, token, logit: logits[token] ?? 0 }));
    const best = scores.reduce((a, b) => (b.logit > a.logit ? b : a));
    const isSure = best.logit - logSum(Float32Array.from(scores, ({ logit }) => logit)) > Math.log(SURE_OF_LANGUAGE);
    const kept = this.wanted?.isFixed || !isSure ? scores.find(({ code }) => code === this.wanted?.code) : undefined;
    this.language = (kept ?? best).code;
    return (kept ?? best).token;
  }

  /** Each segment is a time, some text and a later time. */
  private chooseToken(logits: Float32Array): number {
    const { end, noTimestamps, suppressed } = this.vocabulary;
    const zero = noTimestamps + 1;
    const last = this.segments.at(-1);
    const open = last?.endMs === undefined ? last : undefined;
    for (const token of suppressed) logits[token] = -Infinity;
    logits.fill(-Infinity, end + 1, zero + (last ? (last.endMs ?? last.startMs + TIMESTAMP_MS) / TIMESTAMP_MS : 0));
    if (!last) logits.fill(-Infinity, zero + MAX_FIRST_TIMESTAMP + 1).fill(-Infinity, end, end + 1);
    if (!open) logits.fill(-Infinity, 0, end);
    if (open?.tokens.length === 0) logits.fill(-Infinity, zero);

    const [text, time] = [bestOf(logits, 0, zero), bestOf(logits, zero, logits.length)];
    // The chance of a time is spread over many neighbouring tokens.
    const token = logSum(logits.subarray(zero)) > (logits[text] ?? 0) ? time : text;
    const atMs = (token - zero) * TIMESTAMP_MS;
    if (token < end) {
      this.logProbabilities.push((logits[token] ?? 0) - logSum(logits));
      open?.tokens.push(token);
    } else if (token >= zero && open) open.endMs = atMs;
    else if (token >= zero) this.segments.push({ startMs: atMs, tokens: [] });
    return token;
  }

  /** A small model can fall into saying the same for ever. One copy is kept. */
  private cutLoop(): boolean {
    const tokens = this.segments.at(-1)?.tokens ?? [];
    const copies = this.segments
      .slice(-LOOP.minSegments)
      .filter((segment) => segment.endMs !== undefined && segment.tokens.join() === tokens.join());
    if (copies.length === LOOP.minSegments) {
      // If it was really said again, the next window hears it.
      this.segments.length -= LOOP.minSegments - 1;
      return true;
    }
    for (let period = 1; period <= LOOP.maxPeriod; period++) {
      const length = Math.max(LOOP.minLength, LOOP.minRepeats * period);
      const tail = tokens.slice(-length);
      if (tail.length < length || tail.some((token, index) => token !== tail[index % period])) continue;
      tokens.length -= length - period;
      return true;
    }
    return false;
  }
}

function bestOf(logits: Float32Array, start: number, end: number): number {
  let best = start;
  for (let token = start; token < end; token++) if ((logits[token] ?? 0) > (logits[best] ?? 0)) best = token;
  return best;
}

function logSum(logits: Float32Array): number {
  const peak = logits[bestOf(logits, 0, logits.length)] ?? 0;
  let sum = 0;
  // The rest add nothing, and there are 50,000 of them for each token.
  for (const logit of logits) if (logit > peak - 15) sum += Math.exp(logit - peak);
  return peak + Math.log(sum);
}
