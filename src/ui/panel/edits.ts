import { signal } from '@preact/signals';
import type { Details, FromView, MessageOf, ToView } from '../../core/protocol/messages';

/** One note's form: what it was opened with, and what the user has made of that. */
export interface Edit {
  key: string;
  original: Details;
  cuePaths: string[];
  details: Details;
  originalTranscript: string;
  transcript: string;
  keepsCues: boolean;
  isSaving: boolean;
}

/** The open forms. Only the last is shown; one with unsaved changes waits beneath it. */
export class Edits {
  readonly open = signal<Edit[]>([]);

  constructor(private readonly post: (message: FromView) => void) {}

  begin({ key, details, transcript, cuePaths }: MessageOf<ToView, 'edit'>): void {
    const kept = this.open.value.filter(
      (edit) =>
        edit.isSaving ||
        !edit.keepsCues ||
        edit.transcript !== edit.originalTranscript ||
        Object.keys(changesIn(edit)).length > 0,
    );
    const fresh = {
      key,
      original: details,
      cuePaths,
      details,
      originalTranscript: transcript,
      transcript,
      keepsCues: true,
      isSaving: false,
    };
    this.open.value = [...kept.filter((edit) => edit.key !== key), this.find(key, kept) ?? fresh];
  }

  find(key: string, edits = this.open.value): Edit | undefined {
    return edits.find((edit) => edit.key === key);
  }

  change(key: string, changes: Partial<Edit>): void {
    this.open.value = this.open.value.map((edit) => (edit.key === key ? { ...edit, ...changes } : edit));
  }

  save(key: string): void {
    const edit = this.find(key);
    if (!edit || edit.isSaving) return;
    this.change(key, { isSaving: true });
    const correction = edit.transcript !== edit.originalTranscript && { transcript: edit.transcript };
    this.post({ type: 'edited', key, changes: changesIn(edit), ...correction, removesCues: !edit.keepsCues });
  }

  confirm({ key, isSaved }: MessageOf<ToView, 'editResult'>): void {
    if (isSaved) this.close(key);
    else this.change(key, { isSaving: false });
  }

  close(key: string, next?: 'recordAgain'): void {
    this.open.value = this.open.value.filter((edit) => edit.key !== key);
    this.post({ type: 'editClosed', key, next: next ?? (this.open.value.length > 0 ? 'otherForm' : 'editor') });
  }
}

/** Only these are written, so that a change made elsewhere meanwhile stays. */
function changesIn({ original, details }: Edit): Partial<Details> {
  const changes: Partial<Details> = {};
  for (const name of ['title', 'text'] as const)
    if (details[name] !== original[name]) changes[name] = details[name].trim();
  if (details.pictures !== original.pictures) changes.pictures = details.pictures;
  return changes;
}
