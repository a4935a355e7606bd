import * as vscode from 'vscode';
import { formatDuration } from '../../core/basics/format';
import { searchTranscript } from '../../core/transcript/transcript';
import type { MarkedNote, MarkerSite } from '../../core/workspace/contents';
import { oneLine, withoutIcons } from '../host/plainText';
import { displayPath } from '../host/uris';
import { toArgument } from '../notes/noteArgument';
import type { NoteIndex } from '../notes/noteIndex';
import { bylineOf, joinFacts, titleOf } from '../notes/noteLabels';

const { l10n } = vscode;
const MAX_SENTENCES = { perNote: 3, inAll: 100 };

interface Item extends vscode.QuickPickItem {
  site: MarkerSite;
  atMs?: number;
}

export async function search(index: NoteIndex): Promise<void> {
  const notes = await index.notesOrExplain();
  if (!notes) return;
  const picker = vscode.window.createQuickPick<Item>();
  picker.placeholder = l10n.t('Search voice notes by what was said, or by title, text, author or path');
  picker.matchOnDescription = picker.matchOnDetail = true;
  const noteItems = notes.map(noteItem);
  const show = (): void => {
    const spoken = notes.flatMap((note) => sentenceItems(note, picker.value)).slice(0, MAX_SENTENCES.inAll);
    // New items would move the selection.
    if (spoken.length > 0 || picker.items.length !== noteItems.length) picker.items = [...spoken, ...noteItems];
  };
  picker.onDidChangeValue(show);
  show();
  const choice = await new Promise<Item | undefined>((resolve) => {
    picker.onDidAccept(() => resolve(picker.selectedItems[0]));
    picker.onDidHide(() => resolve(undefined));
    picker.show();
  });
  picker.dispose();
  if (choice)
    await vscode.commands.executeCommand('voiceAnnotation.reveal', toArgument(choice.site), {
      play: true,
      atMs: choice.atMs,
    });
}

function noteItem({ site, summary: { id, note } }: MarkedNote): Item {
  return {
    site,
    label: withoutIcons(titleOf(note.tags)),
    description: withoutIcons(
      joinFacts(bylineOf(id, note.tags), formatDuration(note.durationMs), displayPath(site.uri)),
    ),
    detail: withoutIcons(oneLine(note.tags.text ?? '', 4000)) || undefined,
  };
}

function sentenceItems({ site, summary: { note } }: MarkedNote, query: string): Item[] {
  const sentences = note.tags.transcript ? searchTranscript(note.tags.transcript, query) : [];
  return sentences.slice(0, MAX_SENTENCES.perNote).map(({ atMs, text }) => ({
    site,
    atMs,
    alwaysShow: true,
    iconPath: new vscode.ThemeIcon('quote'),
    label: withoutIcons(oneLine(text, 400)),
    description: withoutIcons(
      joinFacts(formatDuration(atMs), oneLine(note.tags.title ?? '', 60), displayPath(site.uri)),
    ),
  }));
}
