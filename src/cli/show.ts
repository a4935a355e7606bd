import fs from 'node:fs';
import { formatDuration } from '../core/basics/format';
import { MAX_NOTE_BYTES } from '../core/basics/limits';
import { childOf } from '../core/basics/location';
import { pathsOf } from '../core/cues/cue';
import { idOfMarkerText } from '../core/markers/marker';
import { type Note, readNoteFile } from '../core/note/noteFile';
import { textOf } from '../core/transcript/transcript';
import { distinctNotes } from '../core/workspace/contents';
import { findNote } from '../core/workspace/findNote';
import { type NoteDetails, type NoteProblem, readNote } from '../core/workspace/readNote';
import { resolveArgument, toLocation } from './disk';
import { plain, printError, printJson, printLines } from './output';
import { describeProblem } from './problems';
import { contentsOfProject, openProject, type ProjectOptions } from './project';

const TRANSCRIPT_LABELS = {
  machine: 'Transcript (machine-made)',
  corrected: 'Transcript (machine-made, corrected)',
  removed: 'Transcript',
};

export function detailsOf({ durationMs, tags }: NoteDetails): {
  title: string;
  author: string;
  recordedAt?: string;
  durationMs: number;
  text: string;
  transcript: string;
} {
  const { title = '', author = '', text = '', recordedAtMs } = tags;
  const recordedAt = recordedAtMs === undefined ? undefined : new Date(recordedAtMs).toISOString();
  return { title, author, recordedAt, durationMs: Math.round(durationMs), text, transcript: textOf(tags.transcript) };
}

/** It prints no path, since git gives a `textconv` a new temporary one each time. */
export async function show(given: string, options: ProjectOptions): Promise<void> {
  const id = idOfMarkerText(given) ?? /^\d+$/.exec(given)?.[0];
  const note = id === undefined ? readFile(given) : await find(id, options);
  if ('kind' in note) {
    const message = `The audio ${describeProblem(note)}.`;
    if (note.kind === 'missing' || note.kind === 'unreadable') {
      process.exitCode = 1;
      printError(`${given}: ${message}`);
    } else if (options.format === 'json') printJson({ id, problem: note.kind, message });
    else printLines([message]);
  } else if (options.format === 'json') {
    const { transcript, transcriptState } = note.tags;
    printJson({ id, ...detailsOf(note), transcriptState, sentences: transcript?.isTimed ? transcript.sentences : [] });
  } else printLines(linesOf(note));
}

function readFile(given: string): Note | NoteProblem {
  const file = resolveArgument(given);
  const stat = fs.statSync(file, { throwIfNoEntry: false });
  if (!stat || stat.isDirectory()) throw new Error(`${given} is neither a note's id nor a file.`);
  const note = stat.size > MAX_NOTE_BYTES ? 'too-large' : readNoteFile(fs.readFileSync(file));
  return typeof note === 'string' ? { kind: note, uri: toLocation(file) } : note;
}

async function find(id: string, options: ProjectOptions): Promise<Note | NoteProblem> {
  const project = await openProject('.', options);
  let { result } = await findNote(project.workspace, id, childOf(project.folder, id));
  if (result.kind === 'missing') {
    const contents = await contentsOfProject({ ...project, folder: project.workspace.roots[0] ?? project.folder });
    const files = [
      ...distinctNotes(contents).map(({ summary }) => summary),
      ...contents.unused.map(({ file }) => file),
    ];
    const file = files.find((each) => each.id === id);
    result = file
      ? await readNote(project.workspace, file)
      : (contents.broken.find(({ site }) => site.id === id)?.problem ?? result);
  }
  return result.kind === 'note' ? result.note : result;
}

/** Every line begins with words of ours, so that none can be taken for a command. */
function linesOf(note: Note): string[] {
  const { title, author, recordedAt = '', text } = detailsOf(note);
  const { transcript, transcriptState = 'removed', pictures = [], cues } = note.tags;
  const facts = {
    Title: title,
    Author: author,
    Recorded: recordedAt,
    Length: formatDuration(note.durationMs),
    Pictures: String(pictures.length || ''),
    Cues: pathsOf(cues).join(', '),
  };
  const sentences = transcript?.sentences.map(
    (each) => `  ${transcript.isTimed ? `[${formatDuration(each.atMs)}]` : '|'} ${plain(each.text)}`,
  );
  return [
    ...Object.entries(facts).flatMap(([name, value]) => (value ? `${name}: ${plain(value)}` : [])),
    ...(text ? ['Text:', ...text.split(/\r\n?|\n/).map((line) => `  | ${plain(line)}`)] : []),
    ...(sentences ? [`${TRANSCRIPT_LABELS[transcriptState]}:`, ...sentences] : []),
  ];
}
