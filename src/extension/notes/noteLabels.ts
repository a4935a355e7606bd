import * as vscode from 'vscode';
import { formatDateTime } from '../../core/basics/format';
import { timeOfNoteId } from '../../core/note/noteId';
import type { NoteTags } from '../../core/note/tags';
import { oneLine } from '../host/plainText';

export function recordedAtMs(id: string, tags: NoteTags): number | undefined {
  return tags.recordedAtMs ?? timeOfNoteId(id);
}

export function titleOf({ title, text }: NoteTags): string {
  return oneLine(title ?? '', 200) || oneLine(text ?? '', 60) || vscode.l10n.t('Voice note');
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
