import * as vscode from 'vscode';
import { formatDate, formatDuration, formatSize } from '../../core/basics/format';
import { baseName } from '../../core/basics/location';
import { markerText } from '../../core/markers/marker';
import type { BrokenMarker, Contents, MarkedNote, Tour } from '../../core/workspace/contents';
import { displayPath, toUri } from '../host/uris';
import { type NoteArgument, toArgument } from '../notes/noteArgument';
import { authorOf, bylineOf, joinFacts, recordedAtMs, titleOf, tourFactsOf, tourTitleOf } from '../notes/noteLabels';
import { describeNoteProblem } from '../notes/problems';

const { l10n } = vscode;

export const GROUPINGS = ['file', 'author', 'date'] as const;
export type Grouping = (typeof GROUPINGS)[number];

/** A menu passes the node to its command, so a note's node is also that command's argument. */
export type TreeNode = Partial<NoteArgument> & { item: vscode.TreeItem; children?: TreeNode[]; file?: vscode.Uri };

export function treeOf({ notes, tours, broken, unused }: Contents, grouping: Grouping): TreeNode[] {
  const unusedNodes = unused.map(({ file, summary }) => {
    const argument = toArgument({ id: file.id, file: file.uri });
    return leaf(argument, {
      label: summary?.note.tags.title ? titleOf(summary.note.tags) : baseName(file.uri),
      description: summary && joinFacts(bylineOf(file.id, summary.note.tags), formatSize(summary.stat.sizeBytes)),
      tooltip: displayPath(file.uri),
      iconPath: new vscode.ThemeIcon('file-media'),
      command: { command: 'voiceAnnotation.play', title: '', arguments: [argument] },
    });
  });
  return [
    ...tours.map(tourNode),
    ...noteGroups(notes, grouping),
    group('broken', l10n.t('Broken markers'), 'warning', broken.map(brokenNode)),
    group('unused', l10n.t('Unused files'), 'archive', unusedNodes),
  ].filter(({ children }) => children?.length);
}

function brokenNode({ site, problem }: BrokenMarker): TreeNode {
  return leaf(toArgument(site), {
    label: markerText(site.id),
    description: displayPath(site.uri),
    tooltip: describeNoteProblem(problem),
    iconPath: new vscode.ThemeIcon('warning'),
    contextValue: 'broken',
    command: { command: 'voiceAnnotation.reveal', title: '', arguments: [toArgument(site)] },
  });
}

function tourNode(tour: Tour): TreeNode {
  const steps = tour.steps.map((step) =>
    'summary' in step ? noteNode({ ...step, site: step.home ?? step.site }, 'author') : brokenNode(step),
  );
  const { item, children } = group('tour', displayPath(tour.uri), 'map', steps);
  const collapsibleState = vscode.TreeItemCollapsibleState.Collapsed;
  return {
    file: toUri(tour.uri),
    children,
    item: {
      ...item,
      label: tourTitleOf(tour.uri),
      description: tourFactsOf(tour),
      tooltip: displayPath(tour.uri),
      collapsibleState,
    },
  };
}

function noteGroups(notes: MarkedNote[], grouping: Grouping): TreeNode[] {
  const timeOf = ({ summary }: MarkedNote): number | undefined => recordedAtMs(summary.id, summary.note.tags);
  const nameOf = (note: MarkedNote): string => {
    if (grouping === 'file') return displayPath(note.site.uri);
    if (grouping === 'author') return authorOf(note.summary.note.tags) || l10n.t('Unknown author');
    const epochMs = timeOf(note);
    return epochMs === undefined ? l10n.t('Unknown date') : formatDate(epochMs, vscode.env.language);
  };

  const groups = new Map<string, MarkedNote[]>();
  for (const note of grouping === 'file' ? notes : notes.toSorted((a, b) => (timeOf(b) ?? 0) - (timeOf(a) ?? 0))) {
    const name = nameOf(note);
    if (!groups.get(name)?.push(note)) groups.set(name, [note]);
  }
  const named = grouping === 'author' ? [...groups].sort(([a], [b]) => a.localeCompare(b)) : [...groups];
  const icon = { file: 'file', author: 'person', date: 'calendar' }[grouping];
  return named.map(([name, members]) => {
    const node = group(
      grouping,
      name,
      icon,
      members.map((note) => noteNode(note, grouping)),
    );
    if (grouping === 'file') node.file = node.item.resourceUri = members[0] && toUri(members[0].site.uri);
    return node;
  });
}

function noteNode(
  {
    site,
    summary: {
      id,
      note: { tags, durationMs },
    },
  }: MarkedNote,
  grouping: Grouping,
): TreeNode {
  const place = displayPath(site.uri);
  return leaf(toArgument(site), {
    label: titleOf(tags),
    description: joinFacts(
      formatDuration(durationMs),
      grouping === 'author' ? '' : authorOf(tags),
      grouping === 'file' ? '' : place,
    ),
    tooltip: [titleOf(tags), joinFacts(bylineOf(id, tags), place), tags.text].filter(Boolean).join('\n'),
    iconPath: new vscode.ThemeIcon('megaphone'),
    contextValue: 'note',
    command: { command: 'voiceAnnotation.reveal', title: '', arguments: [toArgument(site), { play: true }] },
  });
}

function leaf(argument: NoteArgument, item: vscode.TreeItem): TreeNode {
  return { ...argument, item };
}

function group(kind: string, label: string, icon: string, children: TreeNode[]): TreeNode {
  const item: vscode.TreeItem = {
    id: `${kind}:${label}`,
    label,
    description: String(children.length),
    iconPath: icon === 'file' ? vscode.ThemeIcon.File : new vscode.ThemeIcon(icon),
    contextValue: `${kind}Group`,
    collapsibleState: vscode.TreeItemCollapsibleState.Expanded,
  };
  return { item, children };
}
