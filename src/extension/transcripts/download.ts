import * as v from 'valibot';
import { type Bytes, concatBytes, utf8 } from '../../core/basics/bytes';
import { messageOf } from '../../core/basics/format';
import { parseJson } from '../../core/basics/json';
import { MB } from '../../core/basics/limits';
import { childOf, type Location } from '../../core/basics/location';
import { faultOf, type FileFault, MODEL_FILES } from '../../core/transcript/model';
import { within } from '../host/events';
import type { WritableFileSystem } from '../host/files';

export type ModelFault =
  | { kind: FileFault | 'missing'; name: string }
  | { kind: 'refused'; name: string; status: number }
  | { kind: 'unreachable' | 'interrupted' | 'unwritable'; reason: string };

export class ModelError extends Error {
  constructor(readonly fault: ModelFault) {
    super(fault.kind);
  }
}

/** Small enough to cross between threads unnoticed, and the most that an interruption loses. */
export const PART_BYTES = 4 * MB;
const STALL_MS = 60_000;

/** What is on disk of one file. It is written after each part, so it never counts a part that is not whole. */
const RecordSchema = v.object({ partCount: v.number(), version: v.string(), isComplete: v.boolean() });
type FileRecord = v.InferOutput<typeof RecordSchema>;

/** A model from a server, kept in `folder` in parts. */
export class Download {
  constructor(
    private readonly address: string,
    private readonly folder: Location,
    private readonly files: Pick<WritableFileSystem, 'read' | 'write'>,
    private readonly request: typeof fetch,
  ) {}

  async isComplete(): Promise<boolean> {
    return (await Promise.all(MODEL_FILES.map((name) => this.recordOf(name)))).every((record) => record.isComplete);
  }

  /** Goes on from where an earlier try stopped. `onProgress` is told how many bytes are there. */
  async run(signal: AbortSignal, onProgress: (sizeBytes: number) => void): Promise<void> {
    let doneBytes = 0;
    for (const name of MODEL_FILES) {
      const record = await this.recordOf(name);
      doneBytes += record.isComplete
        ? 0
        : await this.fetchFile(name, record, signal, (bytes) => onProgress(doneBytes + bytes));
    }
  }

  async *partsOf(name: string): AsyncGenerator<Bytes> {
    const { partCount } = await this.recordOf(name);
    for (let index = 0; index < partCount; index++) yield await this.readPart(name, index);
  }

  private async fetchFile(
    name: string,
    record: FileRecord,
    signal: AbortSignal,
    onProgress: (sizeBytes: number) => void,
  ): Promise<number> {
    const keptBytes = record.partCount * PART_BYTES;
    const headers = keptBytes > 0 ? { Range: `bytes=${keptBytes}-` } : undefined;
    const response = await patiently(
      'unreachable',
      this.request(this.address + name, {
        signal,
        headers,
        cache: 'no-store',
        credentials: 'omit',
        referrerPolicy: 'no-referrer',
      }),
    );
    const isResumed = response.status === 206;
    const totalBytes = Number(response.headers.get('Content-Length') ?? NaN) + (isResumed ? keptBytes : 0);
    const version = String(totalBytes);
    if (keptBytes > 0 && (response.status === 416 || (isResumed && version !== record.version))) {
      await response.body?.cancel();
      return this.fetchFile(name, { ...record, partCount: 0 }, signal, onProgress);
    }
    if (!response.ok || !response.body) throw new ModelError({ kind: 'refused', name, status: response.status });

    let [partCount, sizeBytes] = isResumed ? [record.partCount, keptBytes] : [0, 0];
    const keep = (isComplete: boolean): Promise<void> =>
      this.write(`${name}.record`, utf8(JSON.stringify({ partCount, version, isComplete })));
    let pending: Uint8Array[] = [];
    const reader = response.body.getReader();
    for (let isDone = false; !isDone;) {
      const { value = new Uint8Array(), done } = await patiently('interrupted', reader.read());
      isDone = done;
      pending.push(value);
      onProgress((sizeBytes += value.length));
      while (sizeBytes - partCount * PART_BYTES >= (isDone ? 1 : PART_BYTES)) {
        const bytes = concatBytes(pending);
        await this.write(`${name}.${partCount++}`, bytes.slice(0, PART_BYTES));
        pending = [bytes.subarray(PART_BYTES)];
        if (!isDone) await keep(false);
      }
    }

    const parts = Array.from({ length: name.endsWith('.json') ? partCount : Math.min(1, partCount) }, (_, index) =>
      this.readPart(name, index),
    );
    const kind = faultOf(name, concatBytes(await Promise.all(parts)), sizeBytes);
    if (kind) partCount = 0;
    await keep(!kind);
    if (kind) throw new ModelError({ kind, name });
    return sizeBytes;
  }

  private async readPart(name: string, index: number): Promise<Bytes> {
    const part = await this.files.read(this.locate(`${name}.${index}`));
    if (part) return part;
    await this.write(`${name}.record`, new Uint8Array());
    throw new ModelError({ kind: 'cut-short', name });
  }

  private async recordOf(name: string): Promise<FileRecord> {
    const bytes = await this.files.read(this.locate(`${name}.record`));
    return (
      (bytes && parseJson(RecordSchema, new TextDecoder().decode(bytes))) ?? {
        partCount: 0,
        version: '',
        isComplete: false,
      }
    );
  }

  private write(name: string, bytes: Bytes): Promise<void> {
    return this.files.write(this.locate(name), bytes).catch((error) => {
      throw new ModelError({ kind: 'unwritable', reason: messageOf(error) });
    });
  }

  private locate(name: string): Location {
    return childOf(this.folder, name.replace('/', '-'));
  }
}

async function patiently<T>(kind: 'unreachable' | 'interrupted', step: Promise<T>): Promise<T> {
  const result = await within(STALL_MS, step, undefined).catch((error) => {
    throw new ModelError({ kind, reason: messageOf(error) });
  });
  if (result === undefined) throw new ModelError({ kind, reason: `${STALL_MS / 1000} s` });
  return result;
}
