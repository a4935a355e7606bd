import { type Bytes, hasTextAt } from '../basics/bytes';

export const PICTURE_TYPES = ['image/png', 'image/jpeg', 'image/gif', 'image/webp'] as const;

export interface Picture {
  mimeType: (typeof PICTURE_TYPES)[number];
  bytes: Bytes;
}

/** Goes by content, so that a tag cannot pass off a script-bearing SVG as a picture. */
export function asPicture(bytes: Bytes): Picture | undefined {
  if (hasTextAt(bytes, 0, '\x89PNG')) return { mimeType: 'image/png', bytes };
  if (hasTextAt(bytes, 0, '\xff\xd8\xff')) return { mimeType: 'image/jpeg', bytes };
  if (hasTextAt(bytes, 0, 'GIF8')) return { mimeType: 'image/gif', bytes };
  if (hasTextAt(bytes, 0, 'RIFF') && hasTextAt(bytes, 8, 'WEBP')) return { mimeType: 'image/webp', bytes };
  return undefined;
}
