import type { Bytes } from '../../core/basics/bytes';

/** The browser may ask where to save before it reads the blob. */
const KEEP_URL_MS = 10 * 60_000;

export function download(name: string, file: Bytes): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([file], { type: 'application/octet-stream' }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_URL_MS);
}
