// What `activate` gives another web extension. Copy this file, or take it from the package.
import type { Event, Uri } from 'vscode';

/** Lines and columns count from zero. A notebook's lines run on through its cells. */
export interface MarkerPlace {
  /** For `Uri.parse`. */
  uri: string;
  /** As the workspace shows it. */
  path: string;
  line: number;
  column: number;
}

/** Text that a note lacks is empty. All of it is untrusted: anyone who can commit can write it. */
export interface VoiceNote {
  id: string;
  title: string;
  author: string;
  durationMs: number;
  /** `list` gives the first 4,000 characters of this, the title and the author. */
  text: string;
  /** One sentence to a line. */
  transcript: string;
  /** Its markers in the code. A marker in a tour is not among them. */
  markers: MarkerPlace[];
}

export interface NewNoteOptions {
  /** The file that gets the marker. */
  uri: Uri;
  /** From zero. The marker goes above it, or on the nearest line where a comment is safe. */
  line: number;
  title?: string;
}

/** A call with a wrong argument rejects with a `TypeError` or a `RangeError`. */
export interface VoiceAnnotationApi {
  readonly version: 1;
  /** Every playable note that a marker in the workspace names. The first call scans the workspace. */
  list(): Promise<VoiceNote[]>;
  /** Undefined if there is no such note, or it cannot be played. */
  get(id: string): Promise<VoiceNote | undefined>;
  /** Resolves once the player has the note. Rejects if there is none, or it cannot be played. */
  play(id: string): Promise<void>;
  stop(): void;
  /** Imports any audio that the host can decode, and gives the new note's id. Where no marker is safe, the user is offered it. */
  add(audio: Uint8Array, options: NewNoteOptions): Promise<string>;
  /** Notes or markers may have changed. */
  readonly onDidChange: Event<void>;
}
