import * as vscode from 'vscode';
import { formatDuration, oneLine, shorten } from '../../core/basics/format';
import { placeCountOf } from '../../core/cues/cue';
import type { NoteTags } from '../../core/note/tags';
import { textOf } from '../../core/transcript/transcript';
import type { MarkerSite } from '../../core/workspace/contents';
import type { FolderProblem } from '../../core/workspace/noteFolders';
import type { NoteProblem, StoredNote } from '../../core/workspace/readNote';
import { asMarkdownText } from '../host/plainText';
import { displayPath } from '../host/uris';
import { toArgument } from '../notes/noteArgument';
import { bylineOf, joinFacts, transcriptLabelOf } from '../notes/noteLabels';
import { describeFolderProblem, describeNoteProblem } from '../notes/problems';
import { describeOutcome, isFailure } from '../playback/outcome';
import type { Outcome } from '../playback/playback';
import { thumbnailImages, waveformImage } from './hoverImages';

const { l10n } = vscode;

const MAX_TEXT_LENGTH = 3000;
const MAX_TRANSCRIPT_LENGTH = 280;

type Link = [icon: string, label: string, command: string];

export async function noteContent(
  stored: StoredNote,
  site: MarkerSite,
  outcome: Outcome | 'starting',
  color: string | undefined,
): Promise<vscode.MarkdownString[]> {
  const { tags, durationMs } = stored.note;
  const placeCount = placeCountOf(tags.cues);
  const places = placeCount === 1 ? l10n.t('Visits 1 place') : l10n.t('Visits {0} places', placeCount);
  const facts = joinFacts(bylineOf(stored.id, tags), formatDuration(durationMs), placeCount > 0 ? places : '');
  const follow: Link[] = placeCount > 0 ? [['eye', l10n.t('Follow along'), 'voiceAnnotation.follow']] : [];
  const status = describeOutcome(outcome, stored);
  const needsAttention = outcome === 'blocked' || isFailure(outcome);
  const heading = [
    tags.title?.trim() && `**${asMarkdownText(oneLine(tags.title, 300))}**`,
    asMarkdownText(joinFacts(facts, needsAttention ? '' : status)),
  ];
  const paragraphs = [
    heading.filter(Boolean).join('  \n'),
    tags.peaks?.length && waveformImage(tags.peaks, color),
    needsAttention && `⚠ ${asMarkdownText(status)}`,
  ];
  const plain = (markdown: string): vscode.MarkdownString => new vscode.MarkdownString(markdown);
  return [
    plain(paragraphs.filter(Boolean).join('\n\n')),
    links(site, [
      ...follow,
      ['play', l10n.t('Play'), 'voiceAnnotation.play'],
      ['debug-stop', l10n.t('Stop'), 'voiceAnnotation.stop'],
      ['edit', l10n.t('Edit'), 'voiceAnnotation.edit'],
      ['trash', l10n.t('Delete'), 'voiceAnnotation.delete'],
    ]),
    plain(asMarkdownText(shorten(tags.text ?? '', MAX_TEXT_LENGTH))),
    plain(transcriptOpening(tags)),
    plain(await thumbnailImages(tags.pictures ?? [])),
  ].filter(({ value }) => value !== '');
}

function transcriptOpening(tags: NoteTags): string {
  const opening = oneLine(textOf(tags.transcript), MAX_TRANSCRIPT_LENGTH);
  return opening && `*${asMarkdownText(transcriptLabelOf(tags))}*  \n${asMarkdownText(opening)}`;
}

export function problemContent(problem: NoteProblem): vscode.MarkdownString {
  const markdown = warning(describeNoteProblem(problem));
  if (problem.kind === 'missing' && problem.tried.length > 0) {
    const folders = problem.tried.map((folder) => `- ${asMarkdownText(displayPath(folder))}`);
    markdown.appendMarkdown(`\n\n${l10n.t('Folders tried:')}\n\n${folders.join('\n')}`);
  }
  return markdown;
}

export function folderProblemContent(problem: FolderProblem): vscode.MarkdownString {
  return warning(describeFolderProblem(problem));
}

/** Without theme icons, since a path in the text may look like one. */
function warning(text: string): vscode.MarkdownString {
  return new vscode.MarkdownString(`⚠ ${asMarkdownText(text)}`);
}

/** The only trusted Markdown of a hover. It holds no text from a note. */
function links(site: MarkerSite, actions: Link[]): vscode.MarkdownString {
  const query = encodeURIComponent(JSON.stringify([toArgument(site)])).replace(/[()]/g, (bracket) =>
    bracket === '(' ? '%28' : '%29',
  );
  const markdown = new vscode.MarkdownString(
    actions
      .map(([icon, label, command]) => `[$(${icon}) ${label}](command:${command}?${query} "${label}")`)
      .join(' &nbsp;&nbsp; '),
    true,
  );
  markdown.isTrusted = { enabledCommands: actions.map(([, , command]) => command) };
  return markdown;
}
