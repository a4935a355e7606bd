import pLimit from 'p-limit';
import * as vscode from 'vscode';
import { formatSize, messageOf } from '../../core/basics/format';
import { DAY_MS } from '../../core/basics/limits';
import { mentionedIds } from '../../core/markers/markersInFile';
import { timeOfNoteId } from '../../core/note/noteId';
import { CALLS_IN_FLIGHT } from '../../core/workspace/fileSystem';
import { type NoteFile, type NoteSummary, summarizeNote } from '../../core/workspace/readNote';
import { unused, type Usage } from '../../core/workspace/unused';
import type { Unread } from '../../core/workspace/walk';
import type { Workspace } from '../../core/workspace/workspace';
import { hostFiles } from '../host/files';
import { fileCounter, notify, withProgress } from '../host/notifications';
import { withoutIcons } from '../host/plainText';
import { displayPath } from '../host/uris';
import { bylineOf, joinFacts, titleOf } from '../notes/noteLabels';
import type { NoteStore } from '../notes/noteStore';
import { describeUnread } from '../notes/problems';
import { confirmDeletion } from './deleteNote';

const { l10n } = vscode;

interface Candidate extends vscode.QuickPickItem {
  file: NoteFile;
  sizeBytes: number;
}

export async function deleteUnused(store: NoteStore, log: vscode.LogOutputChannel): Promise<void> {
  const usage = await withProgress(l10n.t('Looking for unused voice notes'), async (progress, signal) => {
    const editors = await idsInEditors();
    const result = await unused(
      store.look(),
      { onFile: fileCounter(progress), isStopped: () => signal.aborted },
      editors.ids,
    );
    return signal.aborted ? undefined : { ...result, unread: [...result.unread, ...editors.unread] };
  });
  if (!usage) {
    notify('info', l10n.t('The scan was cancelled, so nothing was deleted.'));
    return;
  }

  for (const place of usage.unread) log.warn(`Not read: ${describeUnread(place)}`);
  const failures = usage.unread.filter(({ kind }) => kind !== 'empty-listing');
  if (failures[0]) {
    const message = l10n.t(
      'Nothing was deleted: some files could not be read ({0} in all), and may hold markers. The first: {1}.',
      failures.length,
      describeUnread(failures[0]),
    );
    notify('warning', message, {
      ...(usage.unused.length > 0 && {
        [l10n.t('Choose notes anyway')]: () => chooseAndDelete({ ...usage, unread: failures }, store),
      }),
      [l10n.t('Show all')]: () => log.show(),
    });
  } else if (usage.unused.length === 0) notify('info', l10n.t('The scan found no unused voice notes.'));
  else await chooseAndDelete(usage, store);
}

async function chooseAndDelete(usage: Usage, store: NoteStore): Promise<void> {
  const workspace = store.look();
  const candidates = await pLimit(CALLS_IN_FLIGHT).map(usage.unused, (file) =>
    toCandidate(workspace, file, usage.unread[0]),
  );
  const chosen = await vscode.window.showQuickPick(
    candidates.sort((a, b) => a.label.localeCompare(b.label)),
    {
      canPickMany: true,
      ignoreFocusOut: true,
      matchOnDescription: true,
      title: l10n.t('Unused voice notes'),
      placeHolder: l10n.t('Tick the notes to delete. Another branch may still use them.'),
    },
  );
  if (!chosen?.length) return;

  const size = formatSize(chosen.reduce((sum, { sizeBytes }) => sum + sizeBytes, 0));
  const question =
    chosen.length === 1
      ? l10n.t('Delete 1 voice note ({0})?', size)
      : l10n.t('Delete {0} voice notes ({1})?', chosen.length, size);
  const warning = l10n.t('Only the files in this workspace were read. Another branch may still use these notes.');
  const uris = chosen.map(({ file }) => file.uri);
  if (!(await confirmDeletion(question, warning, uris))) return;

  // The list may have been open for a while.
  const nowUsed = new Set((await idsInEditors()).ids);
  let deletedCount = 0;
  for (const { file } of chosen.filter(({ file }) => !nowUsed.has(file.id))) {
    try {
      // A note and its spare can both be chosen, and go together.
      if (await hostFiles.stat(file.uri)) await store.delete(file);
      deletedCount++;
    } catch (error) {
      notify('error', l10n.t('{0} could not be deleted: {1}.', displayPath(file.uri), messageOf(error)));
      break;
    }
  }
  notify('info', l10n.t('Deleted {0} of the {1} chosen.', deletedCount, chosen.length));
}

async function toCandidate(workspace: Workspace, file: NoteFile, unread: Unread | undefined): Promise<Candidate> {
  const result = await summarizeNote(workspace, file);
  const summary = result.kind === 'summary' ? result : undefined;
  const sizeBytes = (await workspace.files.stat(file.uri).catch(() => undefined))?.sizeBytes ?? 0;
  const doubt = unread
    ? withoutIcons(l10n.t('Not ticked: its marker may be unread. {0}.', describeUnread(unread)))
    : reasonToKeep(summary);
  return {
    file,
    sizeBytes,
    label: withoutIcons(displayPath(file.uri)),
    description: withoutIcons(
      joinFacts(
        summary?.note.tags.title && titleOf(summary.note.tags),
        summary && bylineOf(file.id, summary.note.tags),
        formatSize(sizeBytes),
      ),
    ),
    detail: doubt,
    picked: doubt === undefined,
  };
}

function reasonToKeep(summary: NoteSummary | undefined): string | undefined {
  if (!summary || !(summary.note.tags.formatVersion || summary.note.hasEnvelope)) {
    return l10n.t('Not ticked: nothing shows that it was recorded as a voice note, so it may be an asset.');
  }
  // An imported note is as fresh as its id, however old its audio.
  const times = [summary.note.tags.recordedAtMs, timeOfNoteId(summary.id)].filter((time) => time !== undefined);
  const newestMs = times.length > 0 ? Math.max(...times) : summary.stat.modifiedAtMs;
  return Date.now() - newestMs > DAY_MS
    ? undefined
    : l10n.t('Not ticked: it is less than a day old, so its marker may still be on a clipboard.');
}

/** Includes unsaved tabs that a reload has restored but not yet loaded. */
async function idsInEditors(): Promise<{ ids: string[]; unread: Unread[] }> {
  const { workspace, window } = vscode;
  const unread: Unread[] = [];
  for (const { input, isDirty, label } of window.tabGroups.all.flatMap(({ tabs }) => tabs)) {
    if (!isDirty) continue;
    const { uri, modified = uri } = (input ?? {}) as { uri?: vscode.Uri; modified?: vscode.Uri };
    const isNotebook = input instanceof vscode.TabInputNotebook || input instanceof vscode.TabInputNotebookDiff;
    try {
      if (!modified || input instanceof vscode.TabInputCustom)
        throw new Error(l10n.t('it has unsaved changes in a special editor'));
      await (isNotebook ? workspace.openNotebookDocument(modified) : workspace.openTextDocument(modified));
    } catch (error) {
      unread.push({
        uri: modified ?? vscode.Uri.from({ scheme: 'untitled', path: label }),
        kind: 'failed',
        reason: messageOf(error),
      });
    }
  }
  // The log names the notes that were saved, which is no use of them.
  const documents = workspace.textDocuments.filter(({ uri }) => uri.scheme !== 'output');
  return { ids: documents.flatMap((document) => mentionedIds(document.getText())), unread };
}
