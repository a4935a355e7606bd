import type * as vscode from 'vscode';
import type { Note, NoteFileProblem } from '../../core/note/noteFile';
import type { NoteTags } from '../../core/note/tags';

export interface NoteFile {
  id: string;
  uri: vscode.Uri;
}

export interface StoredNote extends NoteFile {
  kind: 'note';
  /** The same for as long as the file is. */
  version: string;
  note: Note;
}

/** What lists show of a note: small enough to keep for thousands of them. */
export interface NoteSummary extends NoteFile {
  kind: 'summary';
  version: string;
  sizeBytes: number;
  modifiedAtMs: number;
  durationMs: number;
  hasEnvelope: boolean;
  tags: Pick<NoteTags, 'formatVersion' | 'title' | 'author' | 'recordedAtMs' | 'text'>;
}

export type NoteProblem =
  | { kind: 'missing'; tried: vscode.Uri[] }
  | { kind: NoteFileProblem | 'too-large'; uri: vscode.Uri }
  | { kind: 'unreadable'; uri: vscode.Uri; reason: string };
