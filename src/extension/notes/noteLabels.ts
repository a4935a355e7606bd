import * as vscode from 'vscode';
import { formatDateTime } from '../../core/basics/format';
import { timeOfNoteId } from '../../core/note/noteId';
import type { NoteTags } from '../../core/note/tags';
import { oneLine } from '../host/plainText';

export function recordedAtMs(id: string, tags: NoteTags): number | undefined {
  return tags.recordedAtMs ?? timeOfNoteId(id);
}

export function titleOf(tags: NoteTags): string {
  return (
    oneLine(tags.title ?? '', 200) || oneLine(tags.text ?? '', 60) || firstWordsOf(tags) || vscode.l10n.t('Voice note')
  );
}

export function firstWordsOf({ transcript }: NoteTags): string {
  return oneLine(
    transcript?.sentences
      .slice(0, 3)
      .map(({ text }) => text)
      .join(' ') ?? '',
    60,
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
