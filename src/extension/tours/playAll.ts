import * as vscode from 'vscode';
import { isSameLocation, locationKey } from '../../core/basics/location';
import type { MarkedNote } from '../../core/workspace/contents';
import { readNote } from '../../core/workspace/readNote';
import { notify } from '../host/notifications';
import { fileBehind } from '../host/uris';
import type { Notes } from '../notes/noteIndex';
import { revealMarker } from '../notes/revealMarker';
import { playForUser } from '../playback/outcome';
import type { Playback } from '../playback/playback';

const { l10n } = vscode;

/** Plays the notes of `scope` in order, showing each one's code, until the user stops or plays another. */
export async function playAll(
  { index, store }: Notes,
  playback: Playback,
  scope?: vscode.Uri | 'workspace',
): Promise<void> {
  const all = await index.notesOrExplain();
  const notes = all && (await notesInScope(all, scope));
  if (notes?.length === 0) notify('info', l10n.t('This file has no voice notes.'));

  const played = new Set<string>();
  for (const { site, summary } of notes ?? []) {
    if (played.has(locationKey(summary.uri))) continue;
    played.add(locationKey(summary.uri));
    const stored = await readNote(store.look(), summary);
    if (stored.kind !== 'note') continue;

    await revealMarker(site, { preview: true });
    await playForUser(playback, stored, site);
    if (!(await playback.playsToItsEnd())) return;
  }
}

async function notesInScope(all: MarkedNote[], scope?: vscode.Uri | 'workspace'): Promise<MarkedNote[] | undefined> {
  if (scope === 'workspace') return all;
  const file = scope ?? vscode.window.activeTextEditor?.document.uri;
  const inFile = all.filter(({ site }) => file && isSameLocation(site.uri, fileBehind(file)));
  if (scope) return inFile;
  if (inFile.length === 0 || inFile.length === all.length) return all;

  const choices = [
    { label: l10n.t('This file'), description: String(inFile.length), notes: inFile },
    { label: l10n.t('The whole workspace'), description: String(all.length), notes: all },
  ];
  return (await vscode.window.showQuickPick(choices, { placeHolder: l10n.t('Play all voice notes of') }))?.notes;
}
