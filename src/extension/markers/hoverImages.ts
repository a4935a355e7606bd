import * as vscode from 'vscode';
import { toBase64, utf8 } from '../../core/basics/bytes';
import { waveformPath } from '../../core/note/peaks';
import type { Picture } from '../../core/note/picture';

const WAVEFORM = { barCount: 80, widthPx: 320, heightPx: 28 };
const THUMBNAIL = { widthPx: 160, heightPx: 90 };
/** A hover cuts its Markdown at 100,000 characters, images included. */
const MAX_THUMBNAIL_CHARACTERS = 95_000;

/** An image cannot use the theme's variables, so `color` is a value; until the view has told one, the theme's kind decides. */
export function waveformImage(peaks: Uint8Array, color: string | undefined): string {
  const { Light, HighContrastLight } = vscode.ColorThemeKind;
  const fill =
    color ?? ([Light, HighContrastLight].includes(vscode.window.activeColorTheme.kind) ? '#005fb8' : '#4daafc');
  const { barCount, widthPx, heightPx } = WAVEFORM;
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" width="${widthPx}" height="${heightPx}" viewBox="0 0 ${barCount} 100" preserveAspectRatio="none">` +
    `<path fill="${fill}" d="${waveformPath(peaks, barCount)}"/></svg>`;
  return `![${vscode.l10n.t('Waveform')}](data:image/svg+xml;base64,${toBase64(utf8(svg))})`;
}

/** As many thumbnails as a hover can hold, and a count of the rest. */
export async function thumbnailImages(pictures: readonly Picture[]): Promise<string> {
  const images = await Promise.all(
    pictures.map((picture, index) => thumbnail(picture, index + 1).catch(() => undefined)),
  );
  let markdown = '';
  let leftOutCount = 0;
  for (const image of images) {
    if (image && markdown.length + image.length < MAX_THUMBNAIL_CHARACTERS) markdown += `${image} `;
    else leftOutCount++;
  }
  return leftOutCount > 0 ? markdown + vscode.l10n.t('+{0} in the player', leftOutCount) : markdown;
}

async function thumbnail({ bytes, mimeType }: Picture, number: number): Promise<string> {
  const bitmap = await createImageBitmap(new Blob([bytes], { type: mimeType }));
  const scale = Math.min(1, THUMBNAIL.widthPx / bitmap.width, THUMBNAIL.heightPx / bitmap.height);
  const canvas = new OffscreenCanvas(Math.ceil(bitmap.width * scale), Math.ceil(bitmap.height * scale));
  const context = canvas.getContext('2d');
  if (context) context.imageSmoothingQuality = 'high';
  context?.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
  bitmap.close();
  const blob = await canvas.convertToBlob({ type: 'image/webp', quality: 0.7 });
  return `![${vscode.l10n.t('Picture {0}', number)}](data:${blob.type};base64,${toBase64(new Uint8Array(await blob.arrayBuffer()))})`;
}
