import pLimit from 'p-limit';
import * as vscode from 'vscode';
import { type Location, pathBelow } from '../../core/basics/location';
import { decodeTextFile } from '../../core/basics/textFile';
import { findAnchor, type Finding, MAX_SOURCE_LENGTH } from '../../core/cues/anchor';
import { BareCode } from '../../core/cues/bareCode';
import { type Cue, isCuePath } from '../../core/cues/cue';
import { isSameFile, likelyRenames } from '../../core/cues/renames';
import { CALLS_IN_FLIGHT, isBehindLink } from '../../core/workspace/fileSystem';
import { loadedDocument } from '../host/documents';
import { hostFiles, readBytes } from '../host/files';
import { rootOf, toUri, workspaceRoots } from '../host/uris';
import type { NoteIndex } from '../notes/noteIndex';

/** Finds the cues of one note in today's workspace. */
export class CueFinder {
  private readonly files = new Map<string, Promise<Location | undefined>>();

  /** `source` holds the note's marker. */
  constructor(
    private readonly cues: readonly Cue[],
    private readonly source: Location | undefined,
    private readonly index: NoteIndex,
  ) {}

  /** Loads the cue's file without showing it. Undefined if the file has gone. */
  async open({ path }: Cue): Promise<vscode.TextDocument | undefined> {
    const file = this.files.get(path) ?? this.findFile(path).catch(() => undefined);
    this.files.set(path, file);
    const uri = await file;
    return uri && vscode.workspace.openTextDocument(toUri(uri)).then(undefined, () => undefined);
  }

  /** Searches the text as it is now, since the listener may have changed it. */
  find(cue: Cue, document: vscode.TextDocument | undefined): Finding {
    const text = document?.getText() ?? '';
    return text.length > MAX_SOURCE_LENGTH ? { verdict: 'gone' } : findAnchor(new BareCode(text), cue);
  }

  private async findFile(path: string): Promise<Location | undefined> {
    const cues = this.cues.filter((cue) => cue.path === path);
    const home = this.source && rootOf(this.source);
    const roots = workspaceRoots().sort((a, b) => Number(b.path === home?.path) - Number(a.path === home?.path));
    const inPlace = await judgeFiles(
      roots.map((root) => vscode.Uri.joinPath(root, path)),
      cues,
    );
    const holder = inPlace.find(({ findings }) => findings.some(({ verdict }) => verdict === 'sure'));
    if (holder) return holder.uri;

    const moved = await judgeFiles(likelyRenames(path, await this.index.files()), cues);
    const matching = moved.filter(({ findings }) => isSameFile(findings));
    // With several, the one that kept its name is the original and the others are copies.
    const named = matching.filter(({ uri }) => uri.path.endsWith(`/${path.split('/').at(-1)}`));
    return ([matching, named].find(({ length }) => length === 1)?.[0] ?? inPlace[0])?.uri;
  }
}

/** What each of the files that exist, and that a cue may name, holds of `cues`. */
async function judgeFiles(files: Location[], cues: Cue[]): Promise<{ uri: Location; findings: Finding[] }[]> {
  const judged = await pLimit(CALLS_IN_FLIGHT).map(files, async (uri) => {
    const text = await readSource(uri).catch(() => undefined);
    if (text === undefined) return [];
    const code = new BareCode(text);
    return [{ uri, findings: cues.map((cue) => findAnchor(code, cue)) }];
  });
  return judged.flat();
}

async function readSource(uri: Location): Promise<string | undefined> {
  const root = rootOf(uri);
  if (!root || !isCuePath(pathBelow(root, uri))) return undefined;
  const [stat, isLinked] = await Promise.all([hostFiles.stat(uri), isBehindLink(hostFiles, root, uri)]);
  if (stat?.kind !== 'file' || isLinked || stat.sizeBytes > MAX_SOURCE_LENGTH) return undefined;
  const open = loadedDocument(uri);
  return open?.isDirty ? open.getText() : decodeTextFile(await readBytes(uri));
}
