import * as vscode from 'vscode';
import { formatDuration, oneLine } from '../../core/basics/format';
import { searchTranscript } from '../../core/transcript/transcript';
import type { MarkedNote, MarkerSite } from '../../core/workspace/contents';
import { withoutIcons } from '../host/plainText';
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
  const picker = vscode.window.createQuickPick<Item>();
  picker.placeholder = l10n.t('Search voice notes by what was said, or by title, text, author or path');
  picker.matchOnDescription = picker.matchOnDetail = picker.keepScrollPosition = true;
  let [notes, noteItems, shownKey]: [MarkedNote[], Item[], string] = [[], [], ''];
  const show = (): void => {
    const spoken = notes.flatMap((note) => sentenceItems(note, picker.value)).slice(0, MAX_SENTENCES.inAll);
    const items = [...spoken, ...noteItems];
    const key = JSON.stringify(items.map(({ label, description, detail }) => [label, description, detail]));
    // New items would move the selection.
    if (key !== shownKey) [picker.items, shownKey] = [items, key];
  };
  const update = async (restarts: boolean): Promise<boolean> => {
    const { contents, state } = await index.soFar({ restarts });
    if (state === 'ready' && contents.notes.length === 0) {
      picker.dispose();
      await index.notesOrExplain();
      return false;
    }
    [notes, noteItems, picker.busy] = [contents.notes, contents.notes.map(noteItem), state === 'scanning'];
    const [active] = picker.activeItems;
    const wasMoved = active !== undefined && picker.items.indexOf(active) > 0;
    show();
    const same =
      wasMoved &&
      picker.items.find(({ label, description }) => label === active.label && description === active.description);
    if (same) picker.activeItems = [same];
    return true;
  };
  const listener = index.onDidChange(() => update(false));
  if (!(await update(true))) return void listener.dispose();
  picker.onDidChangeValue(show);
  const choice = await new Promise<Item | undefined>((resolve) => {
    picker.onDidAccept(() => resolve(picker.selectedItems[0]));
    picker.onDidHide(() => resolve(undefined));
    picker.show();
  });
  vscode.Disposable.from(picker, listener).dispose();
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
