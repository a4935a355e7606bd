import * as v from 'valibot';
import { parseJson } from '../basics/json';
import { QUALITIES } from './recorderOptions';

// What crosses the data channel over which a tab lends the panel its microphone.

const text = v.pipe(v.string(), v.maxLength(1000));
/** Pairs all that belongs to one opening of the device, so that what an earlier one still sends is dropped. */
const openId = v.pipe(v.number(), v.safeInteger());

const ToTabSchema = v.variant('type', [
  v.object({
    type: v.literal('open'),
    openId,
    deviceId: text,
    sampleRateHz: v.picklist(Object.values(QUALITIES).map((each) => each.sampleRateHz)),
  }),
  v.object({ type: v.picklist(['finish', 'close']), openId }),
  v.object({ type: v.literal('saved'), id: text }),
]);
export type ToTab = v.InferOutput<typeof ToTabSchema>;

const FromTabSchema = v.variant('type', [
  v.object({ type: v.picklist(['opening', 'opened', 'unplugged', 'finished']), openId }),
  /** `name` is that of `getUserMedia`'s error. */
  v.object({ type: v.literal('failed'), openId, name: text, message: text }),
  v.object({ type: v.literal('devices'), devices: v.array(v.object({ deviceId: text, label: text })), chosenId: text }),
  v.object({ type: v.literal('holding'), isHolding: v.boolean() }),
]);

export interface LinkBlock {
  type: 'block';
  openId: number;
  endedAtMs: number;
  samples: Float32Array<ArrayBuffer>;
}
export type FromTab = v.InferOutput<typeof FromTabSchema> | LinkBlock;

const BLOCK_HEADER_BYTES = 16;

/** Samples go as they are. Both ends are on one machine, so they agree on the byte order. */
export function packLinkMessage(message: ToTab | FromTab): string | ArrayBuffer {
  if (message.type !== 'block') return JSON.stringify(message);
  const packed = new ArrayBuffer(BLOCK_HEADER_BYTES + message.samples.byteLength);
  new Float64Array(packed, 0, 2).set([message.openId, message.endedAtMs]);
  new Float32Array(packed, BLOCK_HEADER_BYTES).set(message.samples);
  return packed;
}

export function parseToTab(data: unknown): ToTab | undefined {
  return typeof data === 'string' ? parseJson(ToTabSchema, data) : undefined;
}

export function parseFromTab(data: unknown): FromTab | undefined {
  if (typeof data === 'string') return parseJson(FromTabSchema, data);
  if (!(data instanceof ArrayBuffer) || data.byteLength <= BLOCK_HEADER_BYTES || data.byteLength % 4 !== 0)
    return undefined;
  const [openId = 0, endedAtMs = 0] = new Float64Array(data, 0, 2);
  return { type: 'block', openId, endedAtMs, samples: new Float32Array(data, BLOCK_HEADER_BYTES) };
}

/** A session description, and the random token of the offer that it is or answers. */
export const HandshakeSchema = v.object({
  token: v.pipe(v.string(), v.regex(/^\w{16,64}$/)),
  sdp: v.pipe(v.string(), v.maxLength(20_000)),
});
export type Handshake = v.InferOutput<typeof HandshakeSchema>;

const KEPT_LINE =
  /^([vost]=|a=(group|ice-ufrag|ice-pwd|ice-options|fingerprint|setup|mid|sctp-port|max-message-size):)[ -~]*$/;

/** An offer for one data channel that names no address, so that whoever answers it has nobody to dial. */
export function withoutAddresses(offer: string): string {
  const lines = offer.split(/[\r\n]+/).flatMap((line) => {
    if (line.startsWith('m=')) return ['m=application 9 UDP/DTLS/SCTP webrtc-datachannel', 'c=IN IP4 0.0.0.0'];
    return KEPT_LINE.test(line) ? line : [];
  });
  return `${lines.join('\r\n')}\r\n`;
}
