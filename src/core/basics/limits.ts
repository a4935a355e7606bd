export const MB = 1024 * 1024;

export const MAX_DURATION_MINUTES = 30;
export const MAX_DURATION_MS = MAX_DURATION_MINUTES * 60_000;
/** Encoders pad both ends, so a take of exactly the limit reads as a little longer. */
export const DURATION_SLACK_MS = 1000;
export const MAX_NOTE_BYTES = 50 * MB;
export const MAX_IMPORT_BYTES = 400 * MB;
export const MAX_PICTURES = 10;
export const MAX_PICTURE_BYTES = 500 * 1024;
export const DAY_MS = 24 * 60 * 60_000;
/** A tab cannot know that its parcel was pasted, nor that a Discard was meant, so it keeps the take this long. */
export const KEPT_DAYS = 30;
/** In characters. The syntax of a longer file is not read, and its marker is offered on the clipboard. */
export const MAX_PLACEMENT_LENGTH = 2_000_000;
