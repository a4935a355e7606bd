import { latin1, readBigEndian } from '../basics/bytes';

/** The content of the first box down a path of types; empty if there is none. */
export function boxAt(bytes: Uint8Array, ...path: string[]): Uint8Array {
  return path.reduce((parent, type) => boxesIn(parent, type).next().value ?? parent.subarray(0, 0), bytes);
}

export function* boxesIn(bytes: Uint8Array, type: string): Generator<Uint8Array, undefined> {
  for (const [each, content] of allBoxesIn(bytes)) if (each === type) yield content;
}

export function* allBoxesIn(bytes: Uint8Array): Generator<[type: string, content: Uint8Array]> {
  for (let offset = 0; offset + 8 <= bytes.length;) {
    const shortSize = uint32At(bytes, offset);
    const headerBytes = shortSize === 1 ? 16 : 8;
    const sizeBytes =
      shortSize === 1
        ? uint32At(bytes, offset + 8) * 2 ** 32 + uint32At(bytes, offset + 12)
        : shortSize || bytes.length - offset;
    if (sizeBytes < headerBytes) return;
    if (sizeBytes > headerBytes) {
      yield [latin1(bytes, offset + 4, offset + 8), bytes.subarray(offset + headerBytes, offset + sizeBytes)];
    }
    offset += sizeBytes;
  }
}

export function uint32At(bytes: Uint8Array, offset: number): number {
  return readBigEndian(bytes, offset, offset + 4);
}
