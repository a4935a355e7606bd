import { formatDuration } from '../core/basics/format';
import { labelOf } from '../core/note/label';
import { distinctNotes } from '../core/workspace/contents';
import { displayPath } from './disk';
import { plain, plainPath, printError, printJson, printLines } from './output';
import { describeProblem, describeUnread } from './problems';
import { contentsOfProject, openProject, type ProjectOptions } from './project';
import { detailsOf } from './show';

export async function list(folder: string, options: ProjectOptions): Promise<void> {
  const contents = await contentsOfProject(await openProject(folder, options));
  const failures = [
    ...contents.unread.map((place) => `${displayPath(place.uri)} ${describeUnread(place)}`),
    ...contents.broken.flatMap(({ problem }) =>
      problem.kind === 'unreadable' ? `${displayPath(problem.uri)} ${describeProblem(problem)}` : [],
    ),
  ];
  failures.forEach(printError);
  process.exitCode = failures.length > 0 ? 1 : 0;

  const notes = distinctNotes(contents).map(({ summary: { id, uri, note }, sites }) => ({
    note,
    data: {
      id,
      file: displayPath(uri),
      ...detailsOf(note),
      markers: sites.map((site) => ({ path: displayPath(site.uri), line: site.line + 1, column: site.start + 1 })),
    },
  }));
  if (options.format === 'json') return printJson(notes.map(({ data }) => data));
  printLines(
    notes.map(
      ({
        note,
        data: {
          file,
          author,
          markers: [first],
        },
      }) =>
        [
          plainPath(first ? `${first.path}:${first.line}` : file),
          plain(author),
          formatDuration(note.durationMs),
          plain(labelOf(note.tags)),
        ].join('\t'),
    ),
  );
}
