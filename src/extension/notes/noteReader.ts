import { LRUCache } from 'lru-cache';
import type * as vscode from 'vscode';
import { messageOf } from '../../core/basics/format';
import { MAX_NOTE_BYTES, MB } from '../../core/basics/limits';
import { type Note, type NoteFileProblem, readNoteFile } from '../../core/note/noteFile';
import { readBytes, versionOf } from '../host/files';
import { Lookup } from './lookup';
import type { NoteFile, NoteProblem, NoteSummary, StoredNote } from './storedNote';

const MAX_SUMMARY_TEXT = 4000;

/** Reads note files, each version once, within a bounded memory. */
export class NoteReader {
  private readonly notes = new LRUCache<string, { version: string; reading: Promise<Note | NoteFileProblem> }>({
    max: 32,
    maxSize: MAX_NOTE_BYTES + 2 * MB,
  });
  private readonly summaries = new LRUCache<string, NoteSummary>({ max: 10_000 });

  async read({ id, uri }: NoteFile, lookup = new Lookup()): Promise<StoredNote | NoteProblem> {
    const key = uri.toString();
    try {
      const stat = await lookup.stat(uri);
      if (!stat) return { kind: 'missing', tried: [] };
      if (stat.size > MAX_NOTE_BYTES) return { kind: 'too-large', uri };

      const version = `${key} ${versionOf(stat)}`;
      let cached = this.notes.get(key);
      if (cached?.version !== version) {
        cached = { version, reading: readBytes(uri).then(readNoteFile) };
        this.notes.set(key, cached, { size: Math.max(1, stat.size) });
      }
      const note = await cached.reading;
      return typeof note === 'string' ? { kind: note, uri } : { kind: 'note', id, uri, version, note };
    } catch (error) {
      this.notes.delete(key);
      return { kind: 'unreadable', uri, reason: messageOf(error) };
    }
  }

  async summarize(file: NoteFile, lookup: Lookup): Promise<NoteSummary | NoteProblem> {
    const key = file.uri.toString();
    const stat = await lookup.stat(file.uri).catch(() => undefined);
    const known = this.summaries.get(key);
    if (stat && known?.version === `${key} ${versionOf(stat)}`) return known;

    const result = await this.read(file, lookup);
    if (result.kind !== 'note') return result;
    const { durationMs, hasEnvelope, tags } = result.note;
    const { formatVersion, recordedAtMs } = tags;
    const [title, author, text] = [tags.title, tags.author, tags.text].map((each) => each?.slice(0, MAX_SUMMARY_TEXT));
    const summary: NoteSummary = {
      kind: 'summary',
      id: file.id,
      uri: file.uri,
      version: result.version,
      sizeBytes: stat?.size ?? 0,
      modifiedAtMs: stat?.mtime ?? 0,
      durationMs,
      hasEnvelope,
      tags: { formatVersion, recordedAtMs, title, author, text },
    };
    this.summaries.set(key, summary);
    return summary;
  }

  /** Whether lists have been given an older version of this note. */
  hasStaleSummary({ uri, version }: StoredNote): boolean {
    const summary = this.summaries.peek(uri.toString());
    return summary !== undefined && summary.version !== version;
  }

  /** For our own writes: a quick one can leave both the time and the size as they were. */
  forget(uri: vscode.Uri): void {
    this.notes.delete(uri.toString());
    this.forgetSummary(uri);
  }

  forgetSummary(uri: vscode.Uri): void {
    this.summaries.delete(uri.toString());
  }
}
