/** Bytes that own an ordinary buffer, as `Blob` and Web Audio require. */
export type Bytes = Uint8Array<ArrayBuffer>;

/** Copies only what needs it, such as the desktop's `Buffer`, which `postMessage` does not carry as bytes. */
export function ownBytes(bytes: Uint8Array): Bytes {
  const isPlain = bytes.constructor === Uint8Array && bytes.buffer instanceof ArrayBuffer;
  return isPlain ? (bytes as Bytes) : new Uint8Array(bytes);
}

export function concatBytes(parts: readonly ArrayLike<number>[]): Bytes {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** The unsigned number in as much of a range as is there. */
export function readBigEndian(bytes: Uint8Array, start: number, end: number): number {
  let value = 0;
  for (let offset = start; offset < Math.min(end, bytes.length); offset++) value = value * 256 + (bytes[offset] ?? 0);
  return value;
}

export function utf8(text: string): Bytes {
  return new TextEncoder().encode(text);
}

/** One character for each byte, so that an offset in the text is an offset in the bytes. */
export function latin1(bytes: Uint8Array, start = 0, end = bytes.length): string {
  const argumentsPerCall = 8192;
  let text = '';
  for (let offset = start; offset < Math.min(end, bytes.length); offset += argumentsPerCall) {
    const part = bytes.subarray(offset, Math.min(end, offset + argumentsPerCall));
    text += Reflect.apply(String.fromCharCode, undefined, part) as string;
  }
  return text;
}

export function hasTextAt(bytes: Uint8Array, offset: number, text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    if (bytes[offset + index] !== text.charCodeAt(index)) return false;
  }
  return true;
}

/** Where the Latin-1 `text` first stands at or after `from`, or -1. */
export function indexOfText(bytes: Uint8Array, text: string, from = 0): number {
  const first = text.charCodeAt(0);
  let offset = bytes.indexOf(first, from);
  while (offset >= 0 && !hasTextAt(bytes, offset, text)) offset = bytes.indexOf(first, offset + 1);
  return offset;
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(latin1(bytes));
}

export function fromBase64(base64: string): Bytes | undefined {
  let binary: string;
  try {
    binary = atob(base64);
  } catch {
    return undefined;
  }
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}
