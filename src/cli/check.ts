import { isInside, type Location, locationKey } from '../core/basics/location';
import { markerText } from '../core/markers/marker';
import type { Contents, MarkerSite } from '../core/workspace/contents';
import { repositoryOf } from '../core/workspace/gitignore';
import { foldersToSearch } from '../core/workspace/noteFolders';
import { unused } from '../core/workspace/unused';
import { displayPath } from './disk';
import { gitStatesOf } from './git';
import { coloured, plain, plainPath, printJson, printLines } from './output';
import { describeFolderProblem, describeProblem, describeUnread } from './problems';
import { contentsOfProject, openProject, type Project, type ProjectOptions } from './project';

interface Options extends ProjectOptions {
  staged?: boolean;
  strict?: boolean;
}

/** Lines and columns count from one. */
interface Finding {
  severity: 'error' | 'warning';
  kind: string;
  path: string;
  line: number;
  column: number;
  id?: string;
  message: string;
}

export async function check(folder: string, options: Options): Promise<void> {
  const project = await openProject(folder, options);
  if (options.staged && !(await repositoryOf(project.workspace.files, project.folder)))
    throw new Error(`--staged needs a git repository, and ${folder} is in none.`);
  const contents = await contentsOfProject(project);
  const findings = [
    ...contents.unread.map((place) => atFile(place.uri, 'error', 'unread', describeUnread(place))),
    ...(await brokenMarkers(project, contents)),
    ...(await notesUnknownToGit(project, contents, options)),
    ...(await unusedNotes(project, contents, options)),
  ].sort((a, b) => (a.path === b.path ? a.line - b.line || a.column - b.column : a.path < b.path ? -1 : 1));

  const errorCount = findings.filter(({ severity }) => severity === 'error').length;
  process.exitCode = errorCount > 0 ? 1 : 0;
  if (options.format === 'json') printJson({ errorCount, warningCount: findings.length - errorCount, findings });
  else printLines(findings.map(options.format === 'github' ? asAnnotation : asText));
}

function brokenMarkers({ workspace }: Project, { broken }: Contents): Promise<Finding[]> {
  // CI often checks out without LFS.
  const findings = broken
    .filter(({ problem }) => problem.kind !== 'lfs-pointer')
    .map(async ({ site, problem }) => {
      const hints =
        problem.kind === 'missing'
          ? (await foldersToSearch(workspace, site.uri)).problems.map(describeFolderProblem)
          : [];
      const file = 'uri' in problem ? `, ${displayPath(problem.uri)},` : '';
      return atMarker(
        site,
        problem.kind,
        [`the audio of ${markerText(site.id)}${file} ${describeProblem(problem)}`, ...hints].join('; '),
      );
    });
  return Promise.all(findings);
}

async function notesUnknownToGit(
  { workspace }: Project,
  { notes, tours, broken }: Contents,
  { staged }: Options,
): Promise<Finding[]> {
  const present = [
    ...[...notes, ...tours.flatMap(({ steps }) => steps)].flatMap((each) =>
      'summary' in each ? { site: each.site, uri: each.summary.uri } : [],
    ),
    ...broken.flatMap(({ site, problem }) => (problem.kind === 'lfs-pointer' ? { site, uri: problem.uri } : [])),
  ];
  const states = await gitStatesOf(
    workspace.files,
    present.map(({ uri }) => uri),
  );
  return present.flatMap(({ site, uri }) => {
    const state = states.get(locationKey(uri));
    if (state !== 'ignored' && !(staged && state === 'untracked')) return [];
    const fault =
      state === 'ignored' ? 'is ignored by git, so nobody else gets it' : "is not in git's index: run git add on it";
    return atMarker(
      site,
      state === 'ignored' ? 'ignored' : 'not-staged',
      `the audio of ${markerText(site.id)}, ${displayPath(uri)}, ${fault}`,
    );
  });
}

/** Nobody is told to delete a note that the editor's clean-up would keep. */
async function unusedNotes(project: Project, contents: Contents, { strict }: Options): Promise<Finding[]> {
  const isInScope = ({ uri }: { uri: Location }): boolean => isInside(uri, project.folder) && !project.isExcluded(uri);
  if (!contents.unused.some(({ file }) => isInScope(file))) return [];
  return (await unused(project.workspace)).unused.filter(isInScope).map(({ id, uri }) => ({
    ...atFile(uri, strict ? 'error' : 'warning', 'unused', 'this note is unused: no marker names it'),
    id,
  }));
}

function atMarker({ uri, line, start, id }: MarkerSite, kind: string, message: string): Finding {
  return { ...atFile(uri, 'error', kind, message), line: line + 1, column: start + 1, id };
}

function atFile(uri: Location, severity: Finding['severity'], kind: string, message: string): Finding {
  return { severity, kind, path: displayPath(uri), line: 1, column: 1, message };
}

function asText({ severity, path, line, column, message }: Finding): string {
  return `${plainPath(path)}:${line}:${column}: ${coloured(severity, `${severity}:`)} ${plain(message)}`;
}

function asAnnotation({ severity, path, line, column, message }: Finding): string {
  const file = plain(path.replace(/[%\r\n:,]/g, encodeURIComponent));
  return `::${severity} file=${file},line=${line},col=${column}::${plain(message).replaceAll('%', '%25')}`;
}
