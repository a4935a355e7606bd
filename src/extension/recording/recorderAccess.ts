import type { Location } from '../../core/basics/location';

/**
 * How a host can get the extension's own recorder page into a browser.
 * - `serve`: it has a web address.
 * - `open-copy`: a copy on this machine's disk is opened.
 * - `reveal-copy`: the copy is shown in the file manager, for the user to open.
 * - `download`: the user saves the page and opens that.
 */
export type RecorderAccess = 'serve' | 'open-copy' | 'reveal-copy' | 'download';

export function recorderAccess(extension: Location, storage: Location, isDesktop: boolean): RecorderAccess {
  if (/^https?$/.test(extension.scheme)) return 'serve';
  // In a browser, an extension installed on a remote machine has no address, and its storage is no disk.
  if (!isDesktop) return 'download';
  // Windows opens nothing for a file: URL with escaped non-ASCII letters, as a Chinese user name gives.
  const isWindows = /^\/[a-z]:\//i.test(storage.path) || storage.authority !== '';
  return isWindows && /\P{ASCII}/u.test(storage.authority + storage.path) ? 'reveal-copy' : 'open-copy';
}

/** Open VSX serves an extension's HTML as text or as a download. Another origin may let only the type be read. */
export function runsAsPage(headers: Pick<Headers, 'get'>): boolean {
  const policy = (headers.get('Content-Security-Policy') ?? '').split(/[;,]/).map((each) => each.trim());
  const directive = (name: string): string | undefined => policy.find((each) => `${each} `.startsWith(`${name} `));
  const [sandbox, scripts] = [directive('sandbox'), directive('script-src') ?? directive('default-src')];
  return (
    /^text\/html\b/i.test(headers.get('Content-Type') ?? '') &&
    !/^attachment/i.test(headers.get('Content-Disposition') ?? '') &&
    (!sandbox || (sandbox.includes('allow-scripts') && sandbox.includes('allow-same-origin'))) &&
    (!scripts || scripts.includes("'unsafe-inline'"))
  );
}
