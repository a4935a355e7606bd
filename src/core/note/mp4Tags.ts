import { hasTextAt, latin1, readBigEndian } from '../basics/bytes';
import { ContainerTags, MAX_KEY_BYTES } from './containerTags';
import { allBoxesIn, boxAt, uint32At } from './mp4Boxes';
import type { NoteTags } from './tags';

export function readMp4Tags(movie: Uint8Array): NoteTags {
  const tags = new ContainerTags();
  const userData = boxAt(movie, 'udta');
  for (const parent of [userData, movie]) addItems(tags, boxAt(parent, 'meta'));
  for (const [type, box] of allBoxesIn(userData)) {
    // QuickTime puts a length and a language before the text, 3GPP a version and a language, and Voice Memos nothing.
    if (type.startsWith('©')) tags.add(type, box.subarray(4, 4 + readBigEndian(box, 0, 2)));
    else tags.add(type, box.subarray(box[0] === 0 ? 6 : 0));
  }
  const header = boxAt(movie, 'mvhd');
  tags.createdAtMs = Date.UTC(1904, 0) + 1000 * readBigEndian(header, 4, header[0] === 1 ? 12 : 8);
  return tags.read();
}

/** An item's type is its name, or else its number in the list of keys. */
function addItems(tags: ContainerTags, box: Uint8Array): void {
  // QuickTime's box has no version.
  const meta = box.subarray(hasTextAt(box, 4, 'hdlr') ? 0 : 4);
  const keys = Array.from(allBoxesIn(boxAt(meta, 'keys').subarray(8)), ([, key]) =>
    latin1(key, 0, MAX_KEY_BYTES).replace('com.apple.quicktime.', ''),
  );
  for (const [type, item] of allBoxesIn(boxAt(meta, 'ilst'))) {
    const number = uint32At(
      Uint8Array.from(type, (letter) => letter.charCodeAt(0)),
      0,
    );
    tags.add(keys[number - 1] ?? type, boxAt(item, 'data').subarray(8));
  }
}
