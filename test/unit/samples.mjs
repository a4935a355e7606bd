// Builds files by the letter of their specifications, sharing no code with the product.
import { toneMp3 } from '../support/audio.mjs';

/** Joins bytes, lists of numbers and Latin-1 text. */
export function bytes(...parts) {
  return new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1'))));
}

export function repeated(pattern, sizeBytes) {
  return new Uint8Array(Buffer.alloc(sizeBytes, bytes(pattern)));
}

/** 41 frames of 576 samples at 22,050 Hz. */
export const MP3 = toneMp3(440, 1);
export const MP3_MS = 1071;
export const PNG = bytes('\x89PNG\r\n\x1a\n\xff\x00\xff\xfb');

/** Fixtures with the same tags and one second of sound. */
export const TAGGED = [
  '.m4a',
  '-keys.m4a',
  '.mov',
  '.3gp',
  '.opus',
  '.ogg',
  '-flac.oga',
  '-piped.flac',
  '.webm',
  '.wav',
  '.aiff',
].map((end) => `tagged${end}`);

export const syncsafe = (value) => [21, 14, 7, 0].map((shift) => (value >> shift) & 0x7f);
export const uint32 = (value) => [24, 16, 8, 0].map((shift) => (value >> shift) & 0xff);
export const unsynchronised = (data) => bytes([...data].flatMap((byte) => (byte === 0xff ? [0xff, 0] : byte)));

export function frame(version, id, content, flags = 0) {
  const data = bytes(content);
  if (version === 2) return bytes(id, uint32(data.length).slice(1), data);
  return bytes(id, (version === 4 ? syncsafe : uint32)(data.length), [0, flags], data);
}

export function tag(version, parts, { flags = 0, sizeBytes } = {}) {
  const body = bytes(...parts);
  return bytes('ID3', [version, 0, flags], syncsafe(sizeBytes ?? body.length), body);
}

export function id3v1(title, author, comment) {
  const field = (text) => text.padEnd(30, '\0');
  return bytes('TAG', field(title), field(author), field(''), '2020', field(comment), [12]);
}

export const FILE_HEADERS = ['Content-Disposition: form-data; name="file"; filename="blob"', 'Content-Type: audio/mp3'];

/** `parts` are pairs of header lines and content. */
export function envelope(parts, boundary = '----WebKitFormBoundaryx8Kq', newline = '\r\n') {
  const wrap = ([headers, content]) => [[`--${boundary}`, ...headers, '', ''].join(newline), content, newline];
  return bytes(...parts.flatMap(wrap), `--${boundary}--${newline}`);
}

/** What core needs of an editor's document. */
export function documentOf(text) {
  const lines = text.split(/\r?\n/);
  return { lineCount: lines.length, lineAt: (line) => ({ text: lines[line] }), getText: () => text };
}

export function change([startLine, startColumn], [endLine, endColumn], text) {
  const start = { line: startLine, character: startColumn };
  return { range: { start, end: { line: endLine, character: endColumn } }, text };
}

export function place(uri) {
  const [, scheme, authority, path] = /^(.+?):\/\/([^/]*)(.*)$/.exec(uri.startsWith('/') ? `file://${uri}` : uri);
  return { scheme, authority, path };
}

/** The reverse of `place`: a local folder is its bare path. */
export function spell(location) {
  return location && `${location.scheme}://${location.authority}${location.path}`.replace(/^file:\/\/(?=\/)/, '');
}
