import type { Bytes } from '../../core/basics/bytes';
import { MP3_MIME_TYPE } from '../../core/note/noteFile';
import { isStreamable, type PlayerNote } from '../../core/protocol/messages';

export function canStreamMp3(): boolean {
  return 'MediaSource' in window && MediaSource.isTypeSupported(MP3_MIME_TYPE);
}

export function canStream(note: PlayerNote): boolean {
  return isStreamable(note) && canStreamMp3();
}

/** An MP3 that starts in about half the time that a blob takes, and before all of it has arrived. */
export class StreamedMp3 {
  readonly source = new MediaSource();
  private readonly buffer: Promise<SourceBuffer>;

  constructor(private readonly opening: Bytes) {
    this.buffer = nextEvent(this.source, 'sourceopen').then(() => {
      const buffer = this.source.addSourceBuffer(MP3_MIME_TYPE);
      return append(buffer, opening).then(() => buffer);
    });
  }

  /** `audio` is all of it, from its start. Rejects if the browser will not take it as a stream. */
  async complete(audio: Bytes): Promise<void> {
    await append(await this.buffer, audio.subarray(this.opening.length));
    this.source.endOfStream();
  }
}

function append(buffer: SourceBuffer, bytes: Bytes): Promise<unknown> {
  buffer.appendBuffer(bytes);
  return nextEvent(buffer, 'updateend');
}

function nextEvent(target: EventTarget, type: string): Promise<unknown> {
  return new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));
}
