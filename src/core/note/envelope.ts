import { type Bytes, hasTextAt, indexOfText, latin1 } from '../basics/bytes';

const MAX_HEADER_BYTES = 4096;
const MAX_PARTS = 16;

/**
 * The uploaded file inside a `multipart/form-data` body, which is what the original stored.
 * Undefined if `bytes` is no such body. A body cut short gives what is there.
 */
export function unwrapEnvelope(bytes: Bytes): Bytes | undefined {
  if (!hasTextAt(bytes, 0, '--')) return undefined;
  const [, boundary, newline] = /^(--[ -~]{1,200})(\r?\n)/.exec(latin1(bytes, 0, 204)) ?? [];
  if (boundary === undefined || newline === undefined) return undefined;

  let firstPart: Bytes | undefined;
  let partStart = 0;
  for (let count = 0; count < MAX_PARTS && partStart >= 0; count++) {
    const head = latin1(bytes, partStart, partStart + MAX_HEADER_BYTES);
    const headersLength = head.indexOf(newline + newline);
    if (headersLength < 0) break;
    const headers = head.slice(0, headersLength);
    if (!/^content-disposition:/im.test(headers)) break;

    const bodyStart = partStart + headersLength + 2 * newline.length;
    partStart = indexOfText(bytes, newline + boundary, bodyStart);
    const body = bytes.subarray(bodyStart, partStart < 0 ? bytes.length : partStart);
    if (/filename\*?=|^content-type: *audio/im.test(headers)) return body;
    firstPart ??= body;
  }
  return firstPart;
}
