/** Only formats that are never text: clean-up would delete a note whose marker it had passed over. */
const BINARY_SUFFIXES = new Set(
  'png jpg jpeg gif webp avif ico heic mp3 wav m4a aac ogg oga opus flac webm mp4 mov mkv avi woff woff2 ttf otf zip gz tgz bz2 xz zst 7z jar whl vsix'.split(
    ' ',
  ),
);

export function suffixOf(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1).toLowerCase();
}

export function couldHoldMarker(name: string): boolean {
  return !name.includes('.') || !BINARY_SUFFIXES.has(suffixOf(name));
}
