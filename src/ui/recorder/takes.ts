import { signal } from '@preact/signals';
import type { Bytes } from '../../core/basics/bytes';
import { messageOf } from '../../core/basics/format';
import { markerText } from '../../core/markers/marker';
import { MP3_MIME_TYPE } from '../../core/note/noteFile';
import type { Parcel } from '../../core/protocol/parcel';
import type { AudioOutput } from '../audio/output';
import { audioOf, hasExpired, type Take, type TakeDetails, type TakeInfo, toParcel } from './take';
import type { TakeStore } from './takeStore';

/** How a parcel leaves: by the clipboard from a tab, or by a message that `confirmSave` answers. */
export type Deliver = (parcel: Parcel) => Promise<'copied' | 'refused' | 'sent'>;
/** `outdated`: the note was saved, but its details have been changed since it was sent. */
type Outcome = 'saving' | 'copied' | 'pasted' | 'refused' | 'failed' | 'unanswered' | 'outdated';

export interface Remembered {
  get(name: 'author' | 'microphone'): string;
  set(name: 'author' | 'microphone', value: string): void;
}

interface Dependencies {
  store: TakeStore;
  replay: Pick<AudioOutput, 'status' | 'load' | 'play' | 'stop'>;
  remembered: Remembered;
  deliver: Deliver;
  download: (name: string, file: Bytes) => void;
}

const NO_DETAILS = { title: '', text: '', pictures: [] };
const KEEP_DETAILS_AFTER_MS = 300;
/** Long enough for a slow file system, or for a question that the editor asks on the way. */
export const SAVE_TIME_LIMIT_MS = 2 * 60_000;

/** The take at hand and those kept from earlier, with what the user can do to any of them. */
export class Takes {
  readonly store: TakeStore;
  readonly current = signal<Take | undefined>(undefined);
  /** Every other take, discarded ones included. */
  readonly kept = signal<Take[]>([]);
  readonly details = signal<TakeDetails>({ ...NO_DETAILS, author: '' });
  readonly lastSave = signal<{ take: Take; outcome: Outcome; reason?: string } | undefined>(undefined);
  readonly undoable = signal<{ take: Take; action: 'rerecord' | 'discard' | 'discardKept' } | undefined>(undefined);
  private readonly replayed = signal<Take | undefined>(undefined);
  private readonly handedOverIds = signal<string[]>([]);
  private readonly saveTimers = new Map<Take, number>();
  private readonly sentDetails = new WeakMap<Take, TakeDetails>();
  private releaseClaim?: () => void;
  private detailsTimer?: number;

  constructor(
    author: string,
    private readonly dependencies: Dependencies,
  ) {
    this.store = dependencies.store;
    this.details.value = { ...NO_DETAILS, author: author || dependencies.remembered.get('author') };
    void this.store.offerKept((take) => {
      if (take.chunks.length === 0 || hasExpired(take, Date.now())) void this.store.erase(take.info.id);
      else if (!this.find(take.info.id)) this.kept.value = [take, ...this.kept.value];
    });
  }

  /** Whether this page has copied or downloaded it, so that the next take belongs to another note. */
  isHandedOver(take: Take): boolean {
    return this.handedOverIds.value.includes(take.info.id);
  }

  /** Starts a take in place of the one at hand. */
  begin(info: Omit<TakeInfo, 'details'>): Take {
    const previous = this.current.value;
    this.giveUpCurrent();
    const take: Take = { info: { ...info, details: this.details.value }, chunks: [] };
    this.setCurrent(take);
    this.undoable.value = previous && { take: previous, action: 'rerecord' };
    return take;
  }

  /** Empties the form. The take at hand joins the kept ones. */
  startNewNote(): void {
    this.setCurrent(undefined);
    this.details.value = { ...this.details.value, ...NO_DETAILS };
    this.undoable.value = undefined;
  }

  changeDetails(changes: Partial<TakeDetails>): void {
    this.details.value = { ...this.details.value, ...changes };
    if (changes.author !== undefined) this.dependencies.remembered.set('author', changes.author);
    const take = this.current.value;
    // Undo would now overwrite what is being typed for the next note.
    if (!take) return void (this.undoable.value = undefined);
    take.info.details = this.details.value;
    // The clipboard no longer holds what the page shows.
    if (['copied', 'pasted'].includes(this.lastSave.value?.outcome ?? '')) this.lastSave.value = undefined;
    clearTimeout(this.detailsTimer);
    this.detailsTimer = setTimeout(
      () => take === this.current.value && void this.store.putInfo(take.info),
      KEEP_DETAILS_AFTER_MS,
    );
  }

  isReplaying(take: Take): boolean {
    return this.replayed.value === take && ['starting', 'playing'].includes(this.dependencies.replay.status.value);
  }

  startReplay(take: Take): void {
    this.replayed.value = take;
    this.dependencies.replay.load(new Blob(audioOf(take), { type: MP3_MIME_TYPE }));
    this.dependencies.replay.play();
  }

  stopReplay(): void {
    if (this.replayed.value) this.dependencies.replay.stop();
    this.replayed.value = undefined;
  }

  async save(take: Take): Promise<void> {
    if (this.saveTimers.has(take)) return;
    this.stopReplay();
    this.undoable.value = undefined;
    this.lastSave.value = { take, outcome: 'saving' };
    this.sentDetails.set(take, take.info.details);
    const giveUp = (): void => this.endSave(take, 'unanswered');
    this.saveTimers.set(take, setTimeout(giveUp, SAVE_TIME_LIMIT_MS));
    try {
      const delivery = await this.dependencies.deliver(toParcel(take));
      if (delivery === 'copied') {
        this.update(take, { copiedAtMs: Date.now() });
        this.handedOverIds.value = [...this.handedOverIds.value, take.info.id];
      }
      if (delivery !== 'sent') this.endSave(take, delivery);
    } catch (error) {
      this.endSave(take, 'failed', messageOf(error));
    }
  }

  /** The extension's answer to a parcel that was sent by message. It counts however late it comes. */
  confirmSave(id: string, isSaved: boolean): void {
    const take = this.find(id);
    if (!take) return;
    if (!isSaved) return this.endSave(take, 'failed');
    if (take.info.details !== this.sentDetails.get(take)) return this.endSave(take, 'outdated');
    if (take === this.current.value) this.startNewNote();
    this.erase(take);
  }

  /** A linked editor's word that a copied take is saved. It stays on this page, so that its details can still be corrected. */
  confirmPaste(id: string): void {
    const take = this.find(id);
    if (!take) return;
    if (take !== this.current.value) return this.erase(take);
    void this.store.erase(id);
    if (take.info.details === this.sentDetails.get(take)) this.endSave(take, 'pasted');
  }

  download(take: Take): void {
    this.dependencies.download(`${markerText(take.info.id)}.mp3`, toParcel(take).file);
    this.handedOverIds.value = [...this.handedOverIds.value, take.info.id];
  }

  discard(take: Take): void {
    const isCurrent = take === this.current.value;
    this.stopReplay();
    this.update(take, { discardedAtMs: Date.now() });
    if (isCurrent) this.startNewNote();
    this.undoable.value = { take, action: isCurrent ? 'discard' : 'discardKept' };
  }

  /** Takes back the last Discard or Re-record. The newer take of a Re-record is discarded in its turn. */
  undo(): void {
    if (!this.undoable.value) return;
    const { take, action } = this.undoable.value;
    this.undoable.value = undefined;
    this.update(take, { discardedAtMs: undefined });
    if (action === 'discardKept') return;
    this.giveUpCurrent();
    this.setCurrent(take);
    this.details.value = take.info.details;
  }

  /** Makes a discarded take an unsaved one, which does not expire. */
  restore(take: Take): void {
    if (this.undoable.value?.take === take) this.undoable.value = undefined;
    this.update(take, { discardedAtMs: undefined, copiedAtMs: undefined });
  }

  /** For good. */
  erase(take: Take): void {
    if (take === this.replayed.value) this.stopReplay();
    if (take === this.current.value) this.setCurrent(undefined);
    if (take === this.undoable.value?.take) this.undoable.value = undefined;
    if (take === this.lastSave.value?.take) this.lastSave.value = undefined;
    clearTimeout(this.saveTimers.get(take));
    this.saveTimers.delete(take);
    this.kept.value = this.kept.value.filter((each) => each !== take);
    void this.store.erase(take.info.id);
  }

  /** A take that has left as a note takes its details along. Any other was a draft of the note to come. */
  private giveUpCurrent(): void {
    const take = this.current.value;
    if (!take) return;
    if (this.isHandedOver(take) || this.saveTimers.has(take)) this.startNewNote();
    else this.update(take, { discardedAtMs: Date.now() });
  }

  private setCurrent(take: Take | undefined): void {
    const previous = this.current.value;
    if (previous === this.replayed.value) this.stopReplay();
    if (previous) void this.store.putInfo(previous.info);
    this.releaseClaim?.();
    this.releaseClaim = take && this.store.claim(take.info.id);
    if (take) void this.store.putInfo(take.info);
    this.kept.value = [...(previous ? [previous] : []), ...this.kept.value.filter((each) => each !== take)];
    this.current.value = take;
  }

  private update(take: Take, changes: Partial<TakeInfo>): void {
    Object.assign(take.info, changes);
    void this.store.putInfo(take.info);
    this.kept.value = [...this.kept.value];
  }

  private endSave(take: Take, outcome: Outcome, reason?: string): void {
    clearTimeout(this.saveTimers.get(take));
    this.saveTimers.delete(take);
    this.lastSave.value = { take, outcome, reason };
  }

  private find(id: string): Take | undefined {
    return [this.current.value, ...this.kept.value].find((each) => each?.info.id === id);
  }
}
