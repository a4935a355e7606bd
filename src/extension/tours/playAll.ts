import * as vscode from 'vscode';
import { notify } from '../host/notifications';
import { revealMarker } from '../notes/revealMarker';
import { isUnderWay, type Playback } from '../playback/playback';
import { playForUser } from '../playback/playForUser';
import type { NoteStore } from '../notes/noteStore';
import { fileBehind } from '../host/uris';
import { compareFiles, type MarkedNote } from '../notes/catalogue';
import { notesOrExplain } from '../library/navigation';
import type { NoteIndex } from '../notes/noteIndex';

const { l10n } = vscode;

interface Dependencies {
  index: NoteIndex;
  store: NoteStore;
  playback: Playback;
}

/** Plays the notes of `scope` in order, showing each one's code, until the user stops or plays another. */
export async function playAll(
  { index, store, playback }: Dependencies,
  scope?: vscode.Uri | 'workspace',
): Promise<void> {
  const all = await notesOrExplain(index);
  const notes = all && (await notesInScope(all, scope));
  if (notes?.length === 0) notify('info', l10n.t('This file has no voice notes.'));

  const played = new Set<string>();
  for (const { site, summary } of notes ?? []) {
    if (played.has(summary.uri.toString())) continue;
    played.add(summary.uri.toString());
    const stored = await store.reader.read(summary);
    if (stored.kind !== 'note') continue;

    await revealMarker(site, { preview: true });
    await playForUser(playback, stored, site);
    const { requestId } = playback.session ?? {};
    await playback.until((session) => session?.requestId !== requestId || !isUnderWay(session));
    const { session } = playback;
    if (session?.requestId !== requestId || (session?.status !== 'ended' && session?.status !== 'failed')) return;
  }
}

async function notesInScope(all: MarkedNote[], scope?: vscode.Uri | 'workspace'): Promise<MarkedNote[] | undefined> {
  if (scope === 'workspace') return all;
  const file = scope ?? vscode.window.activeTextEditor?.document.uri;
  const inFile = all.filter(({ site }) => file && compareFiles(site.uri, fileBehind(file)) === 0);
  if (scope) return inFile;
  if (inFile.length === 0 || inFile.length === all.length) return all;

  const choices = [
    { label: l10n.t('This file'), description: String(inFile.length), notes: inFile },
    { label: l10n.t('The whole workspace'), description: String(all.length), notes: all },
  ];
  return (await vscode.window.showQuickPick(choices, { placeHolder: l10n.t('Play all voice notes of') }))?.notes;
}
