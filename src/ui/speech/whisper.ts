import {
  AutoFeatureExtractor,
  AutoTokenizer,
  env,
  LogitsProcessor,
  LogitsProcessorList,
  type Tensor,
  WhisperForConditionalGeneration,
} from '@huggingface/transformers';
import { Decoding, type LanguageChoice, type Vocabulary } from '../../core/transcript/decoding';
import type { Recognize } from '../../core/transcript/hearing';

interface GenerationConfig {
  decoder_start_token_id: number;
  eos_token_id: number;
  no_timestamps_token_id: number;
  lang_to_id?: Record<string, number>;
  task_to_id?: Record<string, number>;
  suppress_tokens?: number[];
}

const MODEL = 'local/whisper';
const MAX_TOKENS = 400;
/** Left alone, the model writes Chinese in either script, and with no punctuation. It carries on as it is shown. */
const CHINESE = { simplified: '以下是普通话的句子。', traditional: '以下是國語的句子。' };

export class UnknownLanguageError extends Error {}

class Choosing extends LogitsProcessor {
  constructor(private readonly choose: (logits: Float32Array) => number) {
    super();
  }

  override _call(_: bigint[][], logits: Tensor): Tensor {
    const data = logits.data as Float32Array;
    const token = this.choose(data);
    data.fill(-Infinity)[token] = 0;
    return logits;
  }
}

/** Loads Whisper from `files`, and from nowhere else. */
export async function loadWhisper(files: Map<string, Blob>, script: keyof typeof CHINESE): Promise<Recognize> {
  Object.assign(env, { allowLocalModels: false, useBrowserCache: false, useFSCache: false, useWasmCache: false });
  env.fetch = (address) => {
    const file = files.get(String(address).split('/resolve/main/')[1] ?? '');
    return Promise.resolve(
      file
        ? new Response(file, { headers: { 'Content-Length': String(file.size) } })
        : new Response('', { status: 404 }),
    );
  };
  const config = JSON.parse((await files.get('generation_config.json')?.text()) ?? '') as GenerationConfig;
  const [extractor, tokenizer, model] = await Promise.all([
    AutoFeatureExtractor.from_pretrained(MODEL),
    AutoTokenizer.from_pretrained(MODEL),
    WhisperForConditionalGeneration.from_pretrained(MODEL, {
      dtype: { encoder_model: 'fp32', decoder_model_merged: 'q8' },
    }),
  ]);
  const vocabulary: Vocabulary = {
    end: config.eos_token_id,
    noTimestamps: config.no_timestamps_token_id,
    transcribe: config.task_to_id?.transcribe,
    languages: new Map(Object.entries(config.lang_to_id ?? {}).map(([name, token]) => [name.slice(2, -2), token])),
    suppressed: config.suppress_tokens ?? [],
  };
  const chinesePrompt = tokenizer.encode(`<|startofprev|>${CHINESE[script]}`, { add_special_tokens: false });

  const decode = async (inputs: Tensor, language?: LanguageChoice): Promise<Decoding> => {
    const decoding = new Decoding(vocabulary, language);
    const isPrompted = language?.code === 'zh';
    const needsOtherPrompt = (): boolean => !language?.isFixed && isPrompted !== (decoding.language === 'zh');
    const processors = new LogitsProcessorList();
    processors.push(
      new Choosing((logits) => {
        const token = decoding.next(logits);
        return needsOtherPrompt() ? vocabulary.end : token;
      }),
    );
    await model.generate({
      inputs,
      decoder_input_ids: [...(isPrompted ? chinesePrompt : []), config.decoder_start_token_id],
      logits_processor: processors,
      max_new_tokens: MAX_TOKENS,
      // `Decoding` does all of this itself.
      return_timestamps: false,
      suppress_tokens: [],
      begin_suppress_tokens: [],
    });
    return needsOtherPrompt() ? decode(inputs, { code: decoding.language, isFixed: true }) : decoding;
  };

  return async (samples, wanted) => {
    if (wanted?.isFixed && wanted.code !== 'en' && !vocabulary.languages.has(wanted.code))
      throw new UnknownLanguageError();
    const { input_features: features } = (await extractor(samples)) as { input_features: Tensor };
    const { language, segments, noSpeechProbability, meanLogProbability } = await decode(features, wanted);
    return {
      language,
      noSpeechProbability,
      meanLogProbability,
      segments: segments.flatMap(({ tokens, ...times }) =>
        tokens.length > 0 ? { ...times, text: tokenizer.decode(tokens).replaceAll('\ufffd', '').trim() } : [],
      ),
    };
  };
}
