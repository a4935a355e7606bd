const words = (list: string): Set<string> => new Set(list.split(' '));

/** Compressed or media formats, in which no marker can be read. */
const BINARY_SUFFIXES = words(
  'png jpg jpeg gif webp avif ico heic mp3 wav m4a aac ogg oga opus flac webm mp4 mov mkv avi woff woff2 ttf otf zip gz tgz bz2 xz zst 7z jar whl vsix',
);
const SOURCE_SUFFIXES = words(
  'js mjs cjs jsx ts mts cts tsx py rb go rs java kt scala swift c h cc cpp hpp cs fs php lua dart ex hs pl r sh ps1 css scss less html vue svelte md yml yaml toml',
);

export function suffixOf(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1).toLowerCase();
}

export function couldHoldMarker(name: string): boolean {
  return !name.includes('.') || !BINARY_SUFFIXES.has(suffixOf(name));
}

/** Source code is small enough to read without first asking its size, which would double the calls of a scan. */
export function isSourceCode(name: string): boolean {
  return SOURCE_SUFFIXES.has(suffixOf(name));
}
