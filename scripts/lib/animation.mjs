import gifenc from 'gifenc';
import { PNG } from 'pngjs';

const { applyPalette, GIFEncoder, quantize } = gifenc;
const UNCHANGED = 255;

/** A looping GIF of `frames`, each `{ png, durationMs }`. A frame stores only the pixels that changed. */
export function animatedGif(frames) {
  const images = frames.map(({ png }) => PNG.sync.read(png));
  const { width, height } = images[0];
  const palette = quantize(
    new Uint8Array(Buffer.concat([0, images.length >> 1, -1].map((at) => images.at(at).data))),
    UNCHANGED,
  );
  const gif = GIFEncoder();
  let previous;
  for (const [index, { data }] of images.entries()) {
    const pixels = applyPalette(new Uint8Array(data), palette);
    const changed = pixels.map((colour, at) => (previous?.[at] === colour ? UNCHANGED : colour));
    const colours = previous ? undefined : Array.from({ length: 256 }, (_, at) => palette[at] ?? [0, 0, 0]);
    gif.writeFrame(changed, width, height, {
      palette: colours,
      delay: frames[index].durationMs,
      transparent: true,
      transparentIndex: UNCHANGED,
      dispose: 1,
    });
    previous = pixels;
  }
  gif.finish();
  return gif.bytes();
}
