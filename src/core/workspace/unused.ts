import { MB } from '../basics/limits';
import { baseName, type Location } from '../basics/location';
import { mentionedIdsInFile } from '../markers/markersInFile';
import { marksProject, ownNoteFiles } from './noteFolders';
import type { NoteFile } from './readNote';
import type { ScanProgress } from './scan';
import { type Unread, type Visitor, walk, type WalkStart } from './walk';
import type { Workspace } from './workspace';

export interface Usage {
  unused: NoteFile[];
  /** If any, a note that seems unused may not be. */
  unread: Unread[];
}

interface Depth {
  linksFollowed: number;
  isInPackages: boolean;
}

/** A link cannot be resolved through a `FileSystem`, so a loop of links can only be cut short. */
const MAX_LINKS_FOLLOWED = 2;

/** Reads the whole workspace, whatever is hidden, excluded or ignored, to find the notes that nothing mentions. */
export async function unused(
  workspace: Workspace,
  progress: ScanProgress = {},
  usedElsewhere: readonly string[] = [],
): Promise<Usage> {
  const used = new Set(usedElsewhere);
  const unread: Unread[] = [];
  const projects: Location[] = [];
  const packages: WalkStart<Depth>[] = [];
  let unaccounted: Set<string> | undefined = undefined;

  const visitor: Visitor<Depth> = {
    maxFileBytes: 200 * MB,
    enter(folder, entries, state) {
      const isOurs = state.linksFollowed === 0 && !state.isInPackages;
      if (isOurs && entries.some(({ name }) => marksProject(name))) projects.push(folder);
      return state;
    },
    choose(uri, { kind, isLink }, state) {
      if (kind !== 'folder') return state;
      if (baseName(uri) === 'node_modules' && !state.isInPackages) {
        packages.push({ uri, kind, state: { ...state, isInPackages: true } });
        return undefined;
      }
      if (!isLink) return state;
      // Package managers link to folders that the walk reaches by their real names, thousands of times over.
      if (state.isInPackages) return undefined;
      if (state.linksFollowed < MAX_LINKS_FOLLOWED) return { ...state, linksFollowed: state.linksFollowed + 1 };
      unread.push({ uri, kind: 'too-many-links' });
      return undefined;
    },
    visit(_, bytes) {
      for (const id of mentionedIdsInFile(bytes)) {
        used.add(id);
        unaccounted?.delete(id);
      }
      progress.onFile?.();
    },
    miss: (place) => unread.push(place),
    isStopped: () => unaccounted?.size === 0 || (progress.isStopped?.() ?? false),
  };

  const state = { linksFollowed: 0, isInPackages: false };
  await walk(
    workspace,
    workspace.roots.map((uri) => ({ uri, kind: 'folder', state })),
    visitor,
  );
  // Packages come last, and only for as long as some note is still unaccounted for.
  const files = await ownNoteFiles(workspace, projects);
  unaccounted = new Set(files.flatMap(({ id }) => (used.has(id) ? [] : id)));
  await walk(workspace, packages, visitor);
  return { unused: files.filter(({ id }) => !used.has(id)), unread };
}
