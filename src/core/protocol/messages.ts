import * as v from 'valibot';
import type { Bytes } from '../basics/bytes';
import { MAX_PICTURES, MB } from '../basics/limits';
import { MP3_MIME_TYPE } from '../note/noteFile';
import { isStorableId } from '../note/noteId';
import { PICTURE_TYPES } from '../note/picture';
import { HandshakeSchema } from './link';
import { QualitySchema, RecorderOptionsSchema } from './recorderOptions';

export const SPEEDS = [0.75, 1, 1.25, 1.5, 1.75, 2];

const bytes = v.custom<Bytes>((value) => value instanceof Uint8Array);
const amount = v.pipe(v.number(), v.finite(), v.minValue(0));
const noteId = v.pipe(v.string(), v.check(isStorableId));
/** Pairs an answer with its request, so that a late answer to an old one is dropped. */
const requestId = v.number();

const DetailsSchema = v.object({
  title: v.string(),
  text: v.string(),
  pictures: v.pipe(v.array(v.object({ mimeType: v.picklist(PICTURE_TYPES), bytes })), v.maxLength(MAX_PICTURES)),
});
export type Details = v.InferOutput<typeof DetailsSchema>;

const SentencesSchema = v.array(v.object({ atMs: amount, text: v.string() }));

const PlayerNoteSchema = v.object({
  ...DetailsSchema.entries,
  byline: v.string(),
  /** The file that holds its marker, as shown; empty if none is known. */
  markerPath: v.string(),
  durationMs: amount,
  peaks: v.optional(bytes),
  chapters: v.array(v.object({ atMs: amount, path: v.string(), line: amount, text: v.string() })),
  transcript: v.optional(v.object({ label: v.string(), sentences: SentencesSchema, isTimed: v.boolean() })),
  mimeType: v.string(),
  audio: bytes,
});
export type PlayerNote = v.InferOutput<typeof PlayerNoteSchema>;

/** Chromium keeps at most 12 MB of a stream. */
export function isStreamable(note: PlayerNote): boolean {
  return note.mimeType === MP3_MIME_TYPE && note.audio.length <= 10 * MB;
}

export const PreferencesSchema = v.object({ speed: v.picklist(SPEEDS), volume: v.pipe(amount, v.maxValue(1)) });
export type Preferences = v.InferOutput<typeof PreferencesSchema>;
export const DEFAULT_PREFERENCES: Preferences = { speed: 1, volume: 1 };

const PlaybackStatusSchema = v.picklist(['playing', 'paused', 'blocked', 'stopped', 'ended', 'failed']);
export type PlaybackStatus = v.InferOutput<typeof PlaybackStatusSchema>;

const FollowingSchema = v.object({
  mode: v.picklist(['off', 'following', 'released']),
  canGoBack: v.boolean(),
  /** Set while the editor cannot show a chapter's code for sure. */
  doubt: v.optional(v.object({ chapter: amount, verdict: v.picklist(['doubtful', 'gone']) })),
});
export type Following = v.InferOutput<typeof FollowingSchema>;

const TourStatusSchema = v.object({ title: v.string(), step: amount, stepCount: amount, isLeft: v.boolean() });
export type TourStatus = v.InferOutput<typeof TourStatusSchema>;

const RecordingRouteSchema = v.variant('route', [
  v.object({ route: v.literal('none') }),
  /** The `page` has a web address, is a copy on the desktop's disk, or must be saved by the user. */
  v.object({
    route: v.literal('tab'),
    options: RecorderOptionsSchema,
    page: v.picklist(['served', 'copied', 'saved']),
    hasEarlierAddress: v.boolean(),
  }),
  v.object({
    route: v.literal('view'),
    options: RecorderOptionsSchema,
    lameSource: v.string(),
    mayOpenTab: v.boolean(),
  }),
]);
export type RecordingRoute = v.InferOutput<typeof RecordingRouteSchema>;

/** `holding`: linked, and the tab keeps the device open between takes. */
const LinkStateSchema = v.picklist(['none', 'linked', 'holding']);
export type LinkState = v.InferOutput<typeof LinkStateSchema>;

const TakeStatusSchema = v.object({
  state: v.picklist(['none', 'starting', 'recording', 'paused', 'finishing', 'stopped', 'silent']),
  durationMs: amount,
  /** The last few, from 0 to 255. */
  levels: v.array(amount),
  /** Why it did not start, or stopped by itself. */
  alert: v.string(),
});
export type TakeStatus = v.InferOutput<typeof TakeStatusSchema>;

/** Each stops the take first. `save` leaves one with no sound unsaved. */
const TakeCommandSchema = v.picklist(['save', 'saveAnyway', 'discard']);
export type TakeCommand = v.InferOutput<typeof TakeCommandSchema>;

const ConversionSchema = v.variant('outcome', [
  v.object({ outcome: v.literal('converted'), peaks: bytes, mp3: v.optional(bytes) }),
  v.object({ outcome: v.picklist(['undecodable', 'too-long']) }),
  v.object({ outcome: v.literal('failed'), reason: v.string() }),
]);
export type Conversion = v.InferOutput<typeof ConversionSchema>;

const HearingSchema = v.variant('outcome', [
  v.object({ outcome: v.literal('heard'), pieces: SentencesSchema, usedMs: amount, language: v.optional(v.string()) }),
  v.object({ outcome: v.picklist(['needs-model', 'undecodable', 'unknown-language']) }),
  v.object({ outcome: v.literal('failed'), reason: v.string() }),
]);
export type Hearing = v.InferOutput<typeof HearingSchema>;

function message<const Type extends string, const Entries extends v.ObjectEntries>(
  type: Type,
  entries: Entries,
): v.ObjectSchema<{ type: v.LiteralSchema<Type, undefined> } & Entries, undefined> {
  return v.object({ type: v.literal(type), ...entries });
}

const ToViewSchema = v.variant('type', [
  message('preferences', PreferencesSchema.entries),
  /** A large note starts with only what the first sound needs, and `complete` follows. */
  message('play', {
    requestId,
    note: PlayerNoteSchema,
    lacks: v.picklist(['nothing', 'pictures', 'audio']),
    fromMs: v.optional(amount),
  }),
  message('complete', { requestId, note: PlayerNoteSchema }),
  message('resume', { fromMs: v.optional(amount) }),
  message('stop', {}),
  message('unload', {}),
  message('following', { following: FollowingSchema }),
  message('tour', { tour: v.optional(TourStatusSchema) }),
  message('recording', { recording: RecordingRouteSchema }),
  message('startTake', { requestId }),
  message('controlTake', { command: TakeCommandSchema }),
  message('makeOffer', { requestId, token: v.string() }),
  message('acceptAnswer', HandshakeSchema.entries),
  message('releaseLink', {}),
  message('saveResult', { id: noteId, isSaved: v.boolean() }),
  /** `key` names the note's file, and comes back with whatever the user does in its form. */
  message('edit', {
    requestId,
    key: v.string(),
    details: DetailsSchema,
    transcript: v.string(),
    cuePaths: v.array(v.string()),
  }),
  message('editResult', { key: v.string(), isSaved: v.boolean() }),
  message('download', { requestId, name: v.string(), file: bytes }),
  /** Without an encoder, only the peaks are wanted. */
  message('convert', {
    requestId,
    audio: bytes,
    encoder: v.optional(v.object({ quality: QualitySchema, lameSource: v.string() })),
  }),
  /** A part of a file of the speech model or its engine. `key` names the model. */
  message('speechFile', { requestId, key: v.string(), name: v.string(), bytes, isFirst: v.boolean() }),
  /** One window of a note, which begins `skipMs` into `audio`. */
  message('hear', {
    requestId,
    key: v.string(),
    audio: bytes,
    skipMs: amount,
    isLast: v.boolean(),
    language: v.optional(v.object({ code: v.string(), isFixed: v.boolean() })),
    script: v.picklist(['simplified', 'traditional']),
  }),
  message('cancel', { requestId }),
]);
export type ToView = v.InferOutput<typeof ToViewSchema>;

const ActionSchema = v.picklist([
  'takeOver',
  'pointerEntered',
  'revealMarker',
  'record',
  'startTake',
  'showRecorder',
  'openTab',
  'savePage',
  'copyPageAddress',
  'openEarlierRecorder',
  'cancelRecording',
  'follow',
  'goBack',
  'previousTourStep',
  'nextTourStep',
  'leaveTour',
  'resumeTour',
]);
export type Action = v.InferOutput<typeof ActionSchema>;

const FromViewSchema = v.variant('type', [
  message('ready', { mayUseMicrophone: v.boolean(), canStreamMp3: v.boolean() }),
  message('action', { action: ActionSchema }),
  message('preferences', PreferencesSchema.entries),
  message('playback', { requestId, status: PlaybackStatusSchema, positionMs: amount, speed: amount }),
  message('offer', { requestId, sdp: v.string() }),
  message('link', { state: LinkStateSchema }),
  message('take', { take: TakeStatusSchema }),
  message('save', { id: noteId, file: bytes }),
  message('edited', {
    key: v.string(),
    changes: v.partial(DetailsSchema),
    transcript: v.optional(v.string()),
    removesCues: v.boolean(),
  }),
  message('editClosed', { key: v.string(), next: v.picklist(['editor', 'recordAgain', 'otherForm']) }),
  /** The theme's link colour, which the extension host cannot look up. */
  message('theme', { color: v.pipe(v.string(), v.regex(/^(#[\da-f]{3,8}|rgba?\([\d., ]{5,40}\))$/i)) }),
  message('pasted', { plainText: v.string(), html: v.string() }),
  /** `file` is left out when its size alone rules it out. */
  message('import', { name: v.string(), sizeBytes: amount, file: v.optional(bytes) }),
  message('done', { requestId }),
  message('progress', { requestId, fraction: amount }),
  message('conversion', { requestId, result: ConversionSchema }),
  message('hearing', { requestId, result: HearingSchema }),
]);
export type FromView = v.InferOutput<typeof FromViewSchema>;

export type MessageOf<Union, Type> = Extract<Union, { type: Type }>;

/** The messages that the view must answer, each with the type of its answer. */
export const ANSWERS = {
  play: 'playback',
  convert: 'conversion',
  edit: 'done',
  download: 'done',
  startTake: 'done',
  makeOffer: 'offer',
  speechFile: 'done',
  hear: 'hearing',
} as const;

export function parseToView(data: unknown): ToView | undefined {
  return v.is(ToViewSchema, data) ? v.parse(ToViewSchema, data) : undefined;
}

export function parseFromView(data: unknown): FromView | undefined {
  return v.is(FromViewSchema, data) ? data : undefined;
}
