import { MAX_PICTURE_BYTES } from '../../core/basics/limits';
import { asPicture, type Picture } from '../../core/note/picture';

const MAX_SIDE_PX = 2000;

/** The image as it is if it is small enough, otherwise as a JPEG scaled to fit. Rejects if it is no image. */
export async function toPicture(file: Blob): Promise<Picture> {
  const bitmap = await createImageBitmap(file);
  try {
    const original = file.size <= MAX_PICTURE_BYTES && asPicture(new Uint8Array(await file.arrayBuffer()));
    if (original) return original;
    for (let scale = Math.min(1, MAX_SIDE_PX / Math.max(bitmap.width, bitmap.height)); ; scale *= 0.7) {
      const jpeg = await toJpeg(bitmap, scale);
      if (jpeg.size <= MAX_PICTURE_BYTES)
        return { mimeType: 'image/jpeg', bytes: new Uint8Array(await jpeg.arrayBuffer()) };
    }
  } finally {
    bitmap.close();
  }
}

function toJpeg(bitmap: ImageBitmap, scale: number): Promise<Blob> {
  const canvas = new OffscreenCanvas(Math.ceil(bitmap.width * scale), Math.ceil(bitmap.height * scale));
  const context = canvas.getContext('2d');
  if (context) {
    // JPEG has no transparency, which would otherwise turn black.
    context.fillStyle = 'white';
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.imageSmoothingQuality = 'high';
    context.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
  }
  return canvas.convertToBlob({ type: 'image/jpeg', quality: 0.85 });
}
