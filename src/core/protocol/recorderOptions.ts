import * as v from 'valibot';
import { fromBase64, toBase64, utf8 } from '../basics/bytes';
import { parseJson } from '../basics/json';

/** lamejs writes silence for some pairs of rate and bit rate, so these are the only two that it gets. */
export const QUALITIES = {
  speech: { sampleRateHz: 22_050, kbps: 32 },
  high: { sampleRateHz: 44_100, kbps: 64 },
};

export const QualitySchema = v.picklist(['speech', 'high']);
export type Quality = v.InferOutput<typeof QualitySchema>;

const optionalText = v.fallback(v.string(), '');

/** Each value falls back by itself, since a hosted page may be older or newer than the extension. */
export const RecorderOptionsSchema = v.object({
  project: optionalText,
  /** Only ever shown: the extension alone decides where a note is written. */
  destination: optionalText,
  author: optionalText,
  quality: v.fallback(QualitySchema, 'speech'),
  language: optionalText,
  /** New each time that the editor opens the page, which then starts by itself, once. */
  token: optionalText,
  /** The panel's offer of a link, which only an answer with the token can take up. */
  offer: optionalText,
});
export type RecorderOptions = v.InferOutput<typeof RecorderOptionsSchema>;

/** base64url, because `env.openExternal` encodes a `%` in a fragment twice. */
export function encodeRecorderOptions(options: RecorderOptions): string {
  return toBase64(utf8(JSON.stringify(options)))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
}

export function decodeRecorderOptions(encoded: string): RecorderOptions {
  const bytes = fromBase64(encoded.replaceAll('-', '+').replaceAll('_', '/'));
  return (
    (bytes && parseJson(RecorderOptionsSchema, new TextDecoder().decode(bytes))) ?? v.parse(RecorderOptionsSchema, {})
  );
}

/** A copy of the recorder page that needs no fragment, which a `file:` URL cannot be given. */
export function embedRecorderOptions(pageHtml: string, options: RecorderOptions): string {
  return pageHtml.replace('data-options=""', `data-options="${encodeRecorderOptions(options)}"`);
}
