import * as vscode from 'vscode';
import { utf8 } from '../../core/basics/bytes';
import { messageOf } from '../../core/basics/format';
import { childOf, type Location } from '../../core/basics/location';
import { COMMENTS, markerLine } from '../../core/markers/comment';
import { findMarkers } from '../../core/markers/marker';
import { TOUR_SUFFIX, type Tour } from '../../core/workspace/contents';
import type { StoredNote } from '../../core/workspace/readNote';
import { appendLines } from '../host/documents';
import { hostFiles } from '../host/files';
import { notify, showBriefly } from '../host/notifications';
import { withoutIcons } from '../host/plainText';
import { displayPath, fileBehind, rootOf, toUri, workspaceRoots } from '../host/uris';
import type { NoteIndex } from '../notes/noteIndex';
import { joinFacts, tourFactsOf, tourTitleOf } from '../notes/noteLabels';

const { l10n, window } = vscode;

type TourItem = vscode.QuickPickItem & { uri?: vscode.Uri };

/** Undefined if the user cancels, or has been told that there is none. */
export async function chooseTour(index: NoteIndex): Promise<vscode.Uri | undefined> {
  const tours = await knownTours(index);
  if (tours.length > 0)
    return (await window.showQuickPick(tours.map(toItem), { placeHolder: l10n.t('Choose a tour to play') }))?.uri;
  notify(
    'info',
    l10n.t('This workspace has no tours yet. Put the cursor on a marker, and run Add Voice Note to a Tour.'),
  );
  return undefined;
}

export async function addToTour(
  index: NoteIndex,
  { id, note }: StoredNote,
  source: Location | undefined,
): Promise<void> {
  const items = [...(await knownTours(index)).map(toItem), { label: `$(add) ${l10n.t('New tour…')}` }];
  const choice = await window.showQuickPick<TourItem>(items, { placeHolder: l10n.t('Add the note to which tour?') });
  try {
    const uri = choice && (choice.uri ?? (await newTour(source)));
    if (!uri) return;
    const text = (await vscode.workspace.openTextDocument(uri)).getText();
    // Every step is "1.", so that lines can be moved. After prose, a blank line starts the list.
    const followsProse = /^(?!\s*\d+\. ).*\S\r?\n?$/.test(text.slice(text.trimEnd().lastIndexOf('\n') + 1));
    await appendLines(uri, [...(followsProse ? [''] : []), markerLine(COMMENTS.step, id, note.tags.title)]);
    showBriefly(l10n.t('Added to {0} as step {1}.', displayPath(uri), findMarkers(text).length + 1));
  } catch (error) {
    notify('error', l10n.t('The note was not added to the tour: {0}.', messageOf(error)));
  }
}

async function knownTours(index: NoteIndex): Promise<Tour[]> {
  const { tours } = (await index.soFar()).contents;
  return tours.length > 0 ? tours : ((await index.contents())?.tours ?? []);
}

function toItem(tour: Tour): TourItem {
  return {
    uri: toUri(tour.uri),
    label: withoutIcons(tourTitleOf(tour.uri)),
    description: withoutIcons(joinFacts(tourFactsOf(tour), displayPath(tour.uri))),
  };
}

async function newTour(source: Location | undefined): Promise<vscode.Uri | undefined> {
  const root = (source && rootOf(fileBehind(source))) ?? workspaceRoots()[0];
  if (!root) throw new Error(l10n.t('no folder is open'));
  const typed = await window.showInputBox({
    prompt: l10n.t('A name for the tour. Its file goes in {0}.', vscode.workspace.getWorkspaceFolder(root)?.name ?? ''),
    validateInput: (name) =>
      /[\\/:*?"<>|\p{Cc}]|^\s*\./u.test(name) ? l10n.t('A file cannot have this name.') : undefined,
  });
  const name = typed?.trim().replace(/(\.tour)?\.md$/i, '');
  if (!name) return undefined;
  const uri = toUri(childOf(root, name + TOUR_SUFFIX));
  if (!(await hostFiles.stat(uri))) await hostFiles.write(uri, utf8(`# ${name.replace(/[[\]_`&#]/g, '\\$&')}\n`));
  return uri;
}
