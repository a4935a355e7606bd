import { type Bytes, concatBytes, hasTextAt, latin1, utf8 } from '../basics/bytes';
import type { Id3Frame } from './id3';
import { newFrame, takeString } from './id3Text';

/** Each name in ID3v2.2, followed by its name in 2.3. The last seven are iTunes's own. */
const V2_NAMES =
  'BUF RBUF,CNT PCNT,COM COMM,CRA AENC,EQU EQUA,ETC ETCO,GEO GEOB,IPL IPLS,LNK LINK,MCI MCDI,MLL MLLT,PIC APIC,' +
  'POP POPM,REV RVRB,RVA RVAD,SLT SYLT,STC SYTC,TAL TALB,TBP TBPM,TCM TCOM,TCO TCON,TCR TCOP,TDA TDAT,TDY TDLY,' +
  'TEN TENC,TFT TFLT,TIM TIME,TKE TKEY,TLA TLAN,TLE TLEN,TMT TMED,TOA TOPE,TOF TOFN,TOL TOLY,TOR TORY,TOT TOAL,' +
  'TP1 TPE1,TP2 TPE2,TP3 TPE3,TP4 TPE4,TPA TPOS,TPB TPUB,TRC TSRC,TRD TRDA,TRK TRCK,TSI TSIZ,TSS TSSE,TT1 TIT1,' +
  'TT2 TIT2,TT3 TIT3,TXT TEXT,TXX TXXX,TYE TYER,UFI UFID,ULT USLT,WAF WOAF,WAR WOAR,WAS WOAS,WCM WCOM,WCP WCOP,' +
  'WPB WPUB,WXX WXXX,GP1 GRP1,TCP TCMP,TS2 TSO2,TSA TSOA,TSC TSOC,TSP TSOP,TST TSOT';
const V2_IDS = new Map(V2_NAMES.split(',').map((pair) => [pair.slice(0, 3), pair.slice(4)]));
const V3_IDS: Record<string, string> = { IPLS: 'TIPL', TORY: 'TDOR', XSOA: 'TSOA', XSOP: 'TSOP', XSOT: 'TSOT' };
const DATE_IDS = ['TYER', 'TDAT', 'TIME'];

/** Gives a frame with a three letter id its ID3v2.3 name and form. */
export function fromV2(frame: Id3Frame): Id3Frame {
  const nameOf = (id: string): string => V2_IDS.get(id) ?? `X${id}`;
  const id = nameOf(frame.id);
  let { data } = frame;
  if (frame.formatFlags) return { ...frame, id };
  if (id === 'LINK') data = concatBytes([utf8(nameOf(latin1(data, 0, 3))), data.subarray(3)]);
  // Version 2.2 names a picture's type in three letters, where later ones have a MIME type.
  if (id === 'APIC' && !hasTextAt(data, 1, 'image/')) {
    const type = latin1(data, 1, 4).toLowerCase().replace('jpg', 'jpeg').replaceAll('\0', '');
    data = concatBytes([data.subarray(0, 1), utf8(type === '-->' ? type : `image/${type}`), [0], data.subarray(4)]);
  }
  return { ...frame, id, data };
}

/** Gives ID3v2.3 frames their 2.4 names and forms. One with no successor stays as it is. */
export function fromV3(frames: readonly Id3Frame[]): Id3Frame[] {
  return joinDate(frames).map((frame) => {
    if (frame.id !== 'TCON' || frame.formatFlags) return { ...frame, id: V3_IDS[frame.id] ?? frame.id };
    // "(17)Live" becomes the list "17", "Live".
    const [, numbers, name = ''] = /^((?:\((?:\d+|RX|CR)\)){1,16})(.*)/.exec(textIn(frame.data)) ?? [];
    if (!numbers) return frame;
    return newFrame('TCON', [...numbers.split(/[()]/), name.replace(/^\(\(/, '(')].filter(Boolean).join('\0'));
  });
}

/** Version 2.3 has the year, `DDMM` and `HHMM` in a frame each. */
function joinDate(frames: readonly Id3Frame[]): readonly Id3Frame[] {
  const parts = DATE_IDS.map((id) => frames.find((frame) => frame.id === id && !frame.formatFlags));
  const [year = '', day = '', time = ''] = parts.map((frame) => frame && textIn(frame.data));
  if (!/^\d{4}/.test(year) || frames.some(({ id }) => id === 'TDRC')) return frames;
  const pieces = [year];
  if (year.length === 4 && /^\d{4}$/.test(day)) {
    pieces.push(day.replace(/(..)(..)/, '-$2-$1'));
    if (/^\d{4}$/.test(time)) pieces.push(time.replace(/(..)(..)/, 'T$1:$2'));
  }
  const joined = parts.slice(0, pieces.length);
  return [newFrame('TDRC', pieces.join('')), ...frames.filter((frame) => !joined.includes(frame))];
}

/** The frames of two tags as one tag may hold them: where both have the same thing, the first counts. */
export function mergeFrames(first: readonly Id3Frame[], second: readonly Id3Frame[]): Id3Frame[] {
  const taken = new Set(first.map(identityOf));
  return [...first, ...second.filter((frame) => !taken.has(identityOf(frame)))];
}

function identityOf({ id, formatFlags, data }: Id3Frame): string {
  if (formatFlags) return id + latin1(data);
  if (/^[TW]XXX/.test(id)) return id + textIn(data);
  if (/^(T|PCNT|MCDI)/.test(id)) return id;
  if (/COMM|USLT/.test(id)) return id + latin1(data, 1, 4) + takeString(data.subarray(4), data[0])[0];
  return id + (/CHAP|CTOC|UFID|POPM/.test(id) ? takeString(data)[0] : latin1(data));
}

function textIn(data: Bytes): string {
  return takeString(data.subarray(1), data[0])[0];
}
