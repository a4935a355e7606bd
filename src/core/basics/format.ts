import { MB } from './limits';

/** `m:ss`, rounded down as a clock would show it. */
export function formatDuration(durationMs: number): string {
  const seconds = Math.floor(Math.max(0, durationMs) / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}

export function formatSize(sizeBytes: number): string {
  return sizeBytes < MB ? `${Math.ceil(sizeBytes / 1024)} KB` : `${Number((sizeBytes / MB).toFixed(1))} MB`;
}

export function formatDateTime(epochMs: number, language: string): string {
  return new Date(epochMs).toLocaleString(localeOf(language), { dateStyle: 'medium', timeStyle: 'short' });
}

export function formatDate(epochMs: number, language: string): string {
  return new Date(epochMs).toLocaleDateString(localeOf(language), { dateStyle: 'medium' });
}

/** VS Code's display language need not be a locale that `Intl` accepts. */
function localeOf(language: string): string | undefined {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(language)[0];
  } catch {
    return undefined;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function oneLine(text: string, maxLength: number): string {
  return shorten(
    text
      .slice(0, 4 * maxLength)
      .replace(/\s+/g, ' ')
      .trim(),
    maxLength,
  );
}

export function shorten(text: string, maxLength: number): string {
  return text.length <= maxLength ? text : `${text.slice(0, maxLength).replace(/[\ud800-\udbff]$/, '')}…`;
}
