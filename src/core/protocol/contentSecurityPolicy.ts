/** The policy of the view and the recorder page. It names no host, so neither can make a network request. */
export function contentSecurityPolicy(allowedScripts: string): string {
  return [
    "default-src 'none'",
    // An AudioWorklet module counts as a script, and on a file: page it loads only from a data: URL.
    `script-src ${allowedScripts} data:`,
    'worker-src blob:',
    'media-src blob:',
    'img-src blob: data:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}
