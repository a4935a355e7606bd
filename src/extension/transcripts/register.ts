import * as vscode from 'vscode';
import { formatDuration, messageOf } from '../../core/basics/format';
import { locationKey } from '../../core/basics/location';
import { isMp3 } from '../../core/note/noteFile';
import { textOf } from '../../core/transcript/transcript';
import { hostFiles } from '../host/files';
import { notify, showBriefly, withProgress } from '../host/notifications';
import type { PanelChannel } from '../host/panelChannel';
import { withoutIcons } from '../host/plainText';
import { displayPath } from '../host/uris';
import { Author } from '../notes/author';
import { noteOrExplain } from '../notes/noteArgument';
import type { Notes } from '../notes/noteIndex';
import { authorOf, bylineOf, joinFacts, titleOf } from '../notes/noteLabels';
import type { Playback } from '../playback/playback';
import { Consent } from './consent';
import { downloadsFolder } from './speechModel';
import { hasWrittenTranscript, type Job, Transcriber } from './transcriber';

const { l10n, window } = vscode;

export function registerTranscripts(
  notes: Notes,
  playback: Playback,
  view: PanelChannel,
  context: vscode.ExtensionContext,
): vscode.Disposable {
  const { registerCommand } = vscode.commands;
  const transcriber = new Transcriber(notes, playback, view, context);
  const consent = new Consent(context);

  const transcribeAsked = async (jobs: Omit<Job, 'isAskedFor'>[]): Promise<void> => {
    if (jobs.length === 0 || !(await consent.toDownload())) return;
    await withProgress(l10n.t('Transcribing on this device'), (progress, signal) => {
      signal.addEventListener('abort', () => transcriber.cancel());
      let shown = 0;
      const report = (done: number): void => {
        progress.report({ increment: (100 * (done - shown)) / jobs.length });
        shown = done;
      };
      return Promise.all(
        jobs.map((job, index) =>
          transcriber.transcribe({ ...job, isAskedFor: jobs.length === 1 }, (fraction) => report(index + fraction)),
        ),
      );
    });
  };

  return vscode.Disposable.from(
    transcriber,
    notes.store.onDidAdd(async ({ id, uri, source, tags }) => {
      if (!tags.transcript && !tags.transcriptState && (await consent.forNewNote()))
        await transcriber.transcribe({ file: { id, uri }, source, isAskedFor: false });
    }),
    registerCommand('voiceAnnotation.transcribe', async (argument: unknown) =>
      transcribeAsked(await jobAtMarker(notes, argument)),
    ),
    registerCommand('voiceAnnotation.transcribeAll', async () => transcribeAsked(await chooseJobs(notes, context))),
    registerCommand('voiceAnnotation.cancelTranscribing', () => transcriber.cancel()),
    registerCommand('voiceAnnotation.deleteSpeechModel', async () => {
      transcriber.cancel();
      const folder = downloadsFolder(context);
      if (!(await hostFiles.stat(folder))) return notify('info', l10n.t('No speech model has been downloaded.'));
      await hostFiles.delete(folder, { isFolder: true }).then(
        () => showBriefly(l10n.t('The speech model is deleted.')),
        (error) => notify('error', l10n.t('The speech model could not be deleted: {0}', messageOf(error))),
      );
    }),
  );
}

async function jobAtMarker(notes: Notes, argument: unknown): Promise<Omit<Job, 'isAskedFor'>[]> {
  const { stored, reference } = (await noteOrExplain(notes, argument)) ?? {};
  if (!stored) return [];
  const { id, uri, note } = stored;
  if (!isMp3(note)) {
    notify(
      'info',
      l10n.t('Only an MP3 can hold a transcript, and this note is {0}. Import it as a new note first.', note.codec),
    );
    return [];
  }
  const question = l10n.t(
    'The transcript of "{0}" has been written or corrected by a person. Replace it?',
    titleOf(note.tags),
  );
  if (
    hasWrittenTranscript(note.tags) &&
    !(await window.showWarningMessage(question, { modal: true }, l10n.t('Replace it')))
  )
    return [];
  // An id alone does not tell where its marker is.
  const marked = reference?.line === undefined ? (await notes.index.contents())?.notes : undefined;
  const source =
    marked?.find(({ summary }) => locationKey(summary.uri) === locationKey(uri))?.site.uri ?? reference?.uri;
  return [{ file: { id, uri }, source, mayReplace: textOf(note.tags.transcript) }];
}

async function chooseJobs({ index }: Notes, context: vscode.ExtensionContext): Promise<Omit<Job, 'isAskedFor'>[]> {
  const marked = await index.notesOrExplain();
  if (!marked) return [];
  const user = await new Author(context.globalState).name();
  const byFile = new Map(marked.map((each) => [locationKey(each.summary.uri), each]));
  const items = [...byFile.values()]
    .filter(({ summary: { note } }) => isMp3(note) && !note.tags.transcript && !note.tags.transcriptState)
    .map(({ site, summary: { id, uri, note } }) => ({
      job: { file: { id, uri }, source: site.uri },
      label: withoutIcons(titleOf(note.tags)),
      description: withoutIcons(
        joinFacts(bylineOf(id, note.tags), formatDuration(note.durationMs), displayPath(site.uri)),
      ),
      picked: user !== '' && authorOf(note.tags) === user,
    }));
  if (items.length === 0) notify('info', l10n.t('Every note that can have a transcript has had one.'));
  const options = {
    canPickMany: true,
    matchOnDescription: true,
    placeHolder: l10n.t('Choose the notes to transcribe. Each file changes.'),
  } as const;
  const chosen = items.length > 0 ? await window.showQuickPick(items, options) : undefined;
  return chosen?.map(({ job }) => job) ?? [];
}
