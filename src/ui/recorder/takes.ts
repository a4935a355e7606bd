import { signal } from '@preact/signals';
import { markerText } from '../../core/markers/marker';
import { MP3_MIME_TYPE } from '../../core/note/noteFile';
import type { Parcel } from '../../core/protocol/parcel';
import { AudioOutput } from '../audio/output';
import { download } from '../controls/download';
import { recall, remember } from './remembered';
import { audioOf, type Take, type TakeDetails, type TakeInfo, toParcel } from './take';
import { TakeStore } from './takeStore';

/** How a parcel leaves the recorder: by the clipboard from a tab, by message from the view. */
export type Deliver = (parcel: Parcel) => Promise<Delivery>;
export type Delivery = 'copied' | 'sent' | 'refused';

const NO_DETAILS = { title: '', text: '', pictures: [] };
const KEEP_DETAILS_AFTER_MS = 300;

/** The take at hand and those kept from earlier, with what the user can do to any of them. */
export class Takes {
  readonly store = new TakeStore();
  readonly current = signal<Take | undefined>(undefined);
  readonly kept = signal<Take[]>([]);
  readonly details = signal<TakeDetails>({ ...NO_DETAILS, author: '' });
  readonly lastDelivery = signal<{ take: Take; outcome: Delivery | 'failed' } | undefined>(undefined);
  readonly replay = new AudioOutput();
  private readonly replayed = signal<Take | undefined>(undefined);
  private releaseClaim = (): void => undefined;
  private detailsTimer?: number;

  constructor(
    author: string,
    private readonly deliver: Deliver,
  ) {
    this.details.value = { ...NO_DETAILS, author: author || recall('author') };
    void this.store.offerKept((take) => (this.kept.value = [take, ...this.kept.value]));
  }

  /** Starts a new take. The one before is erased, unless it was copied and may still wait to be pasted. */
  begin(info: Omit<TakeInfo, 'details'>): Take {
    const previous = this.current.value;
    if (previous?.info.copiedAtMs !== undefined) this.kept.value = [previous, ...this.kept.value];
    else if (previous) void this.store.erase(previous.info.id);
    this.releaseClaim();

    const take: Take = { info: { ...info, details: this.details.value }, chunks: [] };
    this.releaseClaim = this.store.claim(info.id);
    this.current.value = take;
    this.lastDelivery.value = undefined;
    void this.store.putInfo(take.info);
    return take;
  }

  changeDetails(changes: Partial<TakeDetails>): void {
    this.details.value = { ...this.details.value, ...changes };
    if (changes.author !== undefined) remember('author', changes.author);
    const take = this.current.value;
    if (!take) return;
    take.info.details = this.details.value;
    // The clipboard no longer holds what the page shows.
    this.lastDelivery.value = undefined;
    clearTimeout(this.detailsTimer);
    this.detailsTimer = setTimeout(
      () => take === this.current.value && void this.store.putInfo(take.info),
      KEEP_DETAILS_AFTER_MS,
    );
  }

  isReplaying(take: Take): boolean {
    return this.replayed.value === take && ['starting', 'playing'].includes(this.replay.status.value);
  }

  startReplay(take: Take): void {
    this.replayed.value = take;
    this.replay.load(new Blob(audioOf(take), { type: MP3_MIME_TYPE }));
    this.replay.play();
  }

  stopReplay(): void {
    if (this.replayed.value) this.replay.stop();
    this.replayed.value = undefined;
  }

  async save(take: Take): Promise<void> {
    this.stopReplay();
    const outcome = await this.deliver(toParcel(take));
    if (outcome === 'copied') {
      take.info.copiedAtMs = Date.now();
      void this.store.putInfo(take.info);
    }
    this.lastDelivery.value = { take, outcome };
  }

  /** The extension's answer to a parcel that was sent by message. */
  confirmSave(id: string, isSaved: boolean): void {
    const take = [this.current.value, ...this.kept.value].find((each) => each?.info.id === id);
    if (!take) return;
    if (!isSaved) this.lastDelivery.value = { take, outcome: 'failed' };
    else {
      if (take === this.current.value) this.details.value = { ...this.details.value, ...NO_DETAILS };
      this.discard(take);
    }
  }

  download(take: Take): void {
    download(`${markerText(take.info.id)}.mp3`, toParcel(take).file);
  }

  discard(take: Take): void {
    this.stopReplay();
    this.kept.value = this.kept.value.filter((each) => each !== take);
    this.lastDelivery.value = undefined;
    void this.store.erase(take.info.id);
    if (take !== this.current.value) return;
    this.current.value = undefined;
    this.releaseClaim();
  }
}
