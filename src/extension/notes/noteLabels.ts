import * as vscode from 'vscode';
import { formatDateTime, formatDuration, oneLine } from '../../core/basics/format';
import { baseName, type Location } from '../../core/basics/location';
import { labelOf } from '../../core/note/label';
import { timeOfNoteId } from '../../core/note/noteId';
import type { NoteTags } from '../../core/note/tags';
import type { Tour } from '../../core/workspace/contents';

export function recordedAtMs(id: string, tags: NoteTags): number | undefined {
  return tags.recordedAtMs ?? timeOfNoteId(id);
}

export function titleOf(tags: NoteTags): string {
  return labelOf(tags) || vscode.l10n.t('Voice note');
}

export function tourTitleOf(uri: Location): string {
  return baseName(uri).replace(/(\.tour)?\.md$/i, '');
}

export function tourFactsOf({ steps }: Tour): string {
  const durationMs = steps.reduce((sum, step) => sum + ('summary' in step ? step.summary.note.durationMs : 0), 0);
  return joinFacts(
    steps.length === 1 ? vscode.l10n.t('1 step') : vscode.l10n.t('{0} steps', steps.length),
    formatDuration(durationMs),
  );
}

export function transcriptLabelOf({ transcriptState }: NoteTags): string {
  if (transcriptState === 'machine') return vscode.l10n.t('Machine-made transcript');
  return transcriptState === 'corrected'
    ? vscode.l10n.t('Machine-made transcript, corrected')
    : vscode.l10n.t('Transcript');
}

export function authorOf({ author = '' }: NoteTags): string {
  return oneLine(author, 100);
}

/** Who spoke and when, as far as the note tells. */
export function bylineOf(id: string, tags: NoteTags): string {
  const epochMs = recordedAtMs(id, tags);
  return joinFacts(authorOf(tags), epochMs === undefined ? '' : formatDateTime(epochMs, vscode.env.language));
}

export function joinFacts(...facts: (string | undefined)[]): string {
  return facts.filter(Boolean).join(' · ');
}
