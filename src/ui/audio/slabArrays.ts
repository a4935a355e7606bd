const SLAB_BYTES = 256 * 1024;
const MAX_LENGTH = 8192;

/**
 * Makes `scope`'s small arrays views of large buffers. lamejs makes hundreds for each frame, and collecting a buffer
 * for each takes a second core. No part of a slab is used twice, so each array still starts as zeros and stays its own.
 */
export function allocateFromSlabs(scope: Pick<typeof globalThis, 'Float32Array' | 'Int32Array'>): void {
  let [slab, usedBytes] = [new ArrayBuffer(0), 0];
  for (const name of ['Float32Array', 'Int32Array'] as const) {
    const Native = scope[name];
    // Not an arrow function, since it is called with `new`.
    const allocate = function (content: number | ArrayLike<number> = 0): Float32Array | Int32Array {
      const length = typeof content === 'number' ? Math.floor(content) : content.length;
      if (!(length <= MAX_LENGTH)) return new Native(content as number);
      if (usedBytes + 4 * length > slab.byteLength) [slab, usedBytes] = [new ArrayBuffer(SLAB_BYTES), 0];
      const array = new Native(slab, usedBytes, length);
      usedBytes += 4 * length;
      if (typeof content !== 'number') array.set(content);
      return array;
    };
    Object.assign(scope, { [name]: allocate });
  }
}
