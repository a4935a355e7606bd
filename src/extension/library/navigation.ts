import * as vscode from 'vscode';
import { formatDuration } from '../../core/basics/format';
import { compareLocations } from '../../core/basics/location';
import { oneLine, withoutIcons } from '../host/plainText';
import { displayPath, fileBehind } from '../host/uris';
import type { MarkerTracker } from '../notes/markerTracker';
import { toArgument } from '../notes/noteArgument';
import type { NoteIndex } from '../notes/noteIndex';
import { bylineOf, joinFacts, titleOf } from '../notes/noteLabels';
import { revealMarker } from '../notes/revealMarker';

const { l10n } = vscode;

export async function search(index: NoteIndex): Promise<void> {
  const notes = await index.notesOrExplain();
  if (!notes) return;
  const items = notes.map(
    ({
      site,
      summary: {
        id,
        note: { tags, durationMs },
      },
    }) => ({
      site,
      label: withoutIcons(titleOf(tags)),
      description: withoutIcons(joinFacts(bylineOf(id, tags), formatDuration(durationMs), displayPath(site.uri))),
      detail: withoutIcons(oneLine(tags.text ?? '', 4000)) || undefined,
    }),
  );
  const placeHolder = l10n.t('Search voice notes by title, text, author or path');
  const choice = await vscode.window.showQuickPick(items, {
    placeHolder,
    matchOnDescription: true,
    matchOnDetail: true,
  });
  if (choice) await vscode.commands.executeCommand('voiceAnnotation.reveal', toArgument(choice.site), { play: true });
}

/** Goes to the next or previous marker: in this file if it has one, else in the next file, round the workspace. */
export async function step(direction: 1 | -1, index: NoteIndex, tracker: MarkerTracker): Promise<void> {
  const inOrder = <T>(items: readonly T[]): readonly T[] => (direction > 0 ? items : items.toReversed());
  const editor = vscode.window.activeTextEditor;
  const notebookCells = vscode.window.activeNotebookEditor?.notebook.getCells().map(({ document }) => document) ?? [];
  const documents = editor ? inOrder(notebookCells.includes(editor.document) ? notebookCells : [editor.document]) : [];

  for (const document of editor ? documents.slice(documents.indexOf(editor.document)) : []) {
    const cursor = document === editor?.document ? editor.selection.active : undefined;
    const marker = inOrder(tracker.markersIn(document)).find(
      ({ line, start }) => !cursor || direction * new vscode.Position(line, start).compareTo(cursor) > 0,
    );
    if (marker && (await revealMarker({ ...marker, uri: document.uri }))) return;
  }

  const contents = await index.contents();
  if (!contents) return;
  const all = [...contents.notes, ...contents.broken].map(({ site }) => site);
  const sites = inOrder(all.sort((a, b) => compareLocations(a.uri, b.uri) || a.line - b.line || a.start - b.start));
  const here = editor && fileBehind(editor.document.uri);
  const target = sites.find(({ uri }) => here && direction * compareLocations(uri, here) > 0) ?? sites[0];
  if (target) await revealMarker(target);
  else await index.notesOrExplain();
}
