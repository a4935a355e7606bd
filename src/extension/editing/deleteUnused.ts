import pLimit from 'p-limit';
import * as vscode from 'vscode';
import { formatSize, messageOf } from '../../core/basics/format';
import { timeOfNoteId } from '../../core/note/noteId';
import { confirmDeletion } from './confirmDeletion';
import { bylineOf, joinFacts, titleOf } from '../notes/noteLabels';
import { fileCounter, notify, withProgress } from '../host/notifications';
import { withoutIcons } from '../host/plainText';
import { CALLS_IN_FLIGHT } from '../host/files';
import { Lookup } from '../notes/lookup';
import type { NoteFolders } from '../notes/noteFolders';
import type { NoteStore } from '../notes/noteStore';
import type { NoteFile, NoteSummary } from '../notes/storedNote';
import { displayPath } from '../host/uris';
import { idsInEditors, scanUsage, type Usage } from '../notes/usageScan';

const { l10n } = vscode;
const DAY_MS = 24 * 60 * 60_000;

interface Dependencies {
  store: NoteStore;
  folders: NoteFolders;
  log: vscode.LogOutputChannel;
}

interface Candidate extends vscode.QuickPickItem {
  file: NoteFile;
  sizeBytes: number;
}

export async function deleteUnused(dependencies: Dependencies): Promise<void> {
  const { folders, log } = dependencies;
  const usage = await withProgress(l10n.t('Looking for unused voice notes'), async (progress, token) => {
    const result = await scanUsage(folders, fileCounter(progress), token);
    return token.isCancellationRequested ? undefined : result;
  });
  if (!usage) {
    notify('info', l10n.t('The scan was cancelled, so nothing was deleted.'));
    return;
  }

  for (const { uri, reason } of usage.unread) log.warn(`Not read: ${uri.toString()}: ${reason}`);
  const [first] = usage.unread;
  if (first) {
    const message = l10n.t(
      'Nothing was deleted: some files could not be read ({0} in all), and may hold markers. The first is {1}: {2}.',
      usage.unread.length,
      displayPath(first.uri),
      first.reason,
    );
    notify('warning', message, {
      ...(usage.unused.length > 0 && { [l10n.t('Choose notes anyway')]: () => chooseAndDelete(usage, dependencies) }),
      [l10n.t('Show all')]: () => log.show(),
    });
  } else if (usage.unused.length === 0) notify('info', l10n.t('There are no unused voice notes.'));
  else await chooseAndDelete(usage, dependencies);
}

async function chooseAndDelete({ unused, unread }: Usage, { store }: Dependencies): Promise<void> {
  const candidates = await pLimit(CALLS_IN_FLIGHT).map(unused, (file) => toCandidate(file, store, unread.length === 0));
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
  if (
    !(await confirmDeletion(
      question,
      warning,
      chosen.map(({ file }) => file.uri),
    ))
  )
    return;

  // The list may have been open for a while.
  const nowUsed = new Set((await idsInEditors()).ids);
  let deletedCount = 0;
  for (const { file } of chosen.filter(({ file }) => !nowUsed.has(file.id))) {
    try {
      await store.delete(file);
      deletedCount++;
    } catch (error) {
      notify('error', l10n.t('{0} could not be deleted: {1}.', displayPath(file.uri), messageOf(error)));
      break;
    }
  }
  notify('info', l10n.t('Deleted {0} of the {1} chosen.', deletedCount, chosen.length));
}

async function toCandidate(file: NoteFile, store: NoteStore, isScanComplete: boolean): Promise<Candidate> {
  const lookup = new Lookup();
  const result = await store.reader.summarize(file, lookup);
  const summary = result.kind === 'summary' ? result : undefined;
  const sizeBytes = (await lookup.stat(file.uri).catch(() => undefined))?.size ?? 0;
  const doubt = isScanComplete
    ? reasonToKeep(summary)
    : l10n.t('Not ticked: its marker may be in a file that was not read.');
  return {
    file,
    sizeBytes,
    label: withoutIcons(displayPath(file.uri)),
    description: withoutIcons(
      joinFacts(
        summary?.tags.title && titleOf(summary.tags),
        summary && bylineOf(file.id, summary.tags),
        formatSize(sizeBytes),
      ),
    ),
    detail: doubt,
    picked: doubt === undefined,
  };
}

function reasonToKeep(summary: NoteSummary | undefined): string | undefined {
  if (!summary || !(summary.tags.formatVersion || summary.hasEnvelope)) {
    return l10n.t('Not ticked: nothing shows that it was recorded as a voice note, so it may be an asset.');
  }
  // An imported note is as fresh as its id, however old its audio.
  const times = [summary.tags.recordedAtMs, timeOfNoteId(summary.id)].filter((time) => time !== undefined);
  const newestMs = times.length > 0 ? Math.max(...times) : summary.modifiedAtMs;
  return Date.now() - newestMs > DAY_MS
    ? undefined
    : l10n.t('Not ticked: it is less than a day old, so its marker may still be on a clipboard.');
}
