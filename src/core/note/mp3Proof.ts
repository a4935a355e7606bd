import { latin1 } from '../basics/bytes';

/**
 * Files that may hold MP3 frames, or sound that looks like them, and are no MP3: AIFF and other IFF, AVI, AU, CAF,
 * Wave64, MP4 and QuickTime, Matroska, ASF, FLV, MPEG program streams, RealMedia, Flash, zip, 7z, RAR, gzip, ar, PDF, tar.
 */
const SIGNATURES = new RegExp(
  '^(FORM.{4}[A-Z8]{3}|RIFF.{4}AVI |RIFX|\\.snd|caff\0|riff\\.\x91|.{4}(ftyp|moov|mdat)|\x1aE\xdf\xa3|0&\xb2u|FLV\x01|' +
    "\0\0\x01\xba|\\.RMF|FWS|PK\x03\x04|7z\xbc\xaf'|Rar!\x1a|\x1f\x8b\x08|!<arch>|%PDF-|.{257}ustar)",
  's',
);
/** An MPEG transport stream has a "G" at the start of each packet. */
const TRANSPORT_STREAM = /^(G[^G].{186}){4}|^(.{4}G[^G].{186}){4}/s;

export function isOtherFormat(bytes: Uint8Array): boolean {
  const head = latin1(bytes, 0, 1024);
  return SIGNATURES.test(head) || TRANSPORT_STREAM.test(head);
}

/** Whether a decoder could follow the side information of a layer III frame. Little else that has its header passes. */
export function isDecodable(frame: Uint8Array): boolean {
  const [, kind = 0, , mode = 0] = frame;
  const [isMpeg1, channels] = [(kind & 0x18) === 0x18, mode >> 6 === 3 ? 1 : 2];
  // A checksum may follow the header.
  let position = kind & 1 ? 32 : 48;
  const take = (count: number): number => {
    let value = 0;
    for (const end = position + count; position < end; position++)
      value = 2 * value + (((frame[position >> 3] ?? 0) >> (7 - (position & 7))) & 1);
    return value;
  };

  let spareBits = 8 * (take(isMpeg1 ? 9 : 8) + frame.length);
  take(isMpeg1 ? 7 + 2 * channels : channels);
  for (let count = (isMpeg1 ? 2 : 1) * channels; count > 0; count--) {
    const [dataBits, pairCount] = [take(12), take(9)];
    take(isMpeg1 ? 12 : 17);
    const [switchesWindow, blockType] = [take(1), take(2)];
    take(isMpeg1 ? 23 : 22);
    if (pairCount > 288 || (switchesWindow && blockType === 0)) return false;
    spareBits -= dataBits;
  }
  return spareBits >= position;
}
