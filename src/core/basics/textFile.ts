/** Making a decoder takes longer than decoding a small file. */
const UTF8 = new TextDecoder();

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeTextFile(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  return (encoding === 'utf-8' ? UTF8 : new TextDecoder(encoding)).decode(bytes);
}

export function* decodeInParts(parts: Iterable<Uint8Array>): Generator<string> {
  let decoder: TextDecoder | undefined;
  for (const part of parts) yield (decoder ??= new TextDecoder(encodingOf(part))).decode(part, { stream: true });
}

function encodingOf({ 0: first, 1: second }: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}
