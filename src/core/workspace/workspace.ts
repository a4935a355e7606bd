import { MAX_NOTE_BYTES, MB } from '../basics/limits';
import type { Location } from '../basics/location';
import type { Note, NoteFileProblem } from '../note/noteFile';
import { FileCache } from './caches';
import type { FileSystem } from './fileSystem';
import type { SettingValues } from './folderRules';
import type { NoteDetails } from './readNote';
import type { ProjectSettings } from './settingsFile';

/** All that the model knows of its host. */
export interface Workspace {
  files: FileSystem;
  parsed: ParsedFiles;
  roots: readonly Location[];
  isTrusted: boolean;
  /** Where the user saved a note after the usual folder had failed. */
  chosenFolders: readonly Location[];
  settingsOf(root?: Location): { dirPath: SettingValues; globalDirPath: SettingValues };
  /** Whether the host has a file system for it that takes writes. */
  isWritable(uri: Location): boolean;
}

export interface ParsedFiles {
  settings: FileCache<ProjectSettings>;
  notes: FileCache<Note | NoteFileProblem>;
  summaries: FileCache<NoteDetails | NoteFileProblem>;
}

export function newParsedFiles(): ParsedFiles {
  return {
    settings: new FileCache(200),
    notes: new FileCache(32, MAX_NOTE_BYTES + 2 * MB),
    summaries: new FileCache(10_000),
  };
}
