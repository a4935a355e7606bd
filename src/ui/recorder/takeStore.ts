import { type ReadonlySignal, signal } from '@preact/signals';
import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import type { Chunk, Take, TakeInfo } from './take';

/** Keeps takes as they are spoken. It never throws: a recording goes on without it. */
export interface TakeStore {
  readonly hasFailed: ReadonlySignal<boolean>;
  putInfo(info: TakeInfo): Promise<void>;
  putChunk(id: string, index: number, chunk: Chunk): Promise<void>;
  erase(id: string): Promise<void>;
  /** Keeps other recorders from offering this take until the returned function is called, or this page dies. */
  claim(id: string): () => void;
  /** Whether any take with sound is neither copied nor discarded. */
  hasUncopiedTake(): Promise<boolean>;
  /** Hands over each kept take as soon as no other recorder is working on it. */
  offerKept(offer: (take: Take) => void): Promise<void>;
}

/** An older page erases a take a day after its `copiedAtMs`, so that time is stored under another name. */
type StoredInfo = TakeInfo & { lastCopiedAtMs?: number };

interface Schema extends DBSchema {
  takes: { key: string; value: StoredInfo };
  chunks: { key: [id: string, index: number]; value: Chunk };
}
type Database = IDBPDatabase<Schema>;

/** The database stays at version 1, so that a saved or hosted older page can still open it. */
export class IndexedDbTakeStore implements TakeStore {
  readonly hasFailed = signal(false);
  private database?: Promise<Database>;

  async putInfo({ copiedAtMs, ...info }: TakeInfo): Promise<void> {
    await this.use((database) => database.put('takes', { ...info, lastCopiedAtMs: copiedAtMs }, info.id));
  }

  async putChunk(id: string, index: number, chunk: Chunk): Promise<void> {
    await this.use((database) => database.put('chunks', chunk, [id, index]));
  }

  async erase(id: string): Promise<void> {
    await this.use((database) => {
      const transaction = database.transaction(['takes', 'chunks'], 'readwrite');
      const deletions = [
        transaction.objectStore('takes').delete(id),
        transaction.objectStore('chunks').delete(chunksOf(id)),
      ];
      return Promise.all([...deletions, transaction.done]);
    });
  }

  claim(id: string): () => void {
    let release = (): void => undefined;
    const held = new Promise<void>((resolve) => (release = resolve));
    void withLock(id, () => held);
    return release;
  }

  async hasUncopiedTake(): Promise<boolean> {
    const counts = await this.use(async (database) => {
      const infos = await database.getAll('takes');
      const waiting = infos.filter(
        (info) => (info.lastCopiedAtMs ?? info.copiedAtMs ?? info.discardedAtMs) === undefined,
      );
      return Promise.all(waiting.map(({ id }) => database.count('chunks', chunksOf(id))));
    });
    return counts?.some((count) => count > 0) ?? false;
  }

  async offerKept(offer: (take: Take) => void): Promise<void> {
    for (const id of (await this.use((database) => database.getAllKeys('takes'))) ?? []) {
      void withLock(id, async () => {
        const [stored, chunks] =
          (await this.use((database) =>
            Promise.all([database.get('takes', id), database.getAll('chunks', chunksOf(id))]),
          )) ?? [];
        if (!stored || !chunks) return;
        const { lastCopiedAtMs, ...info } = stored;
        offer({ info: { copiedAtMs: lastCopiedAtMs, ...info }, chunks });
      });
    }
  }

  private async use<T>(action: (database: Database) => Promise<T>): Promise<T | undefined> {
    try {
      this.database ??= openDB<Schema>('voice-annotation', 1, {
        upgrade(database) {
          database.createObjectStore('takes');
          database.createObjectStore('chunks');
        },
      });
      return await action(await this.database);
    } catch {
      this.hasFailed.value = true;
      return undefined;
    }
  }
}

function chunksOf(id: string): IDBKeyRange {
  return IDBKeyRange.bound([id, 0], [id, Infinity]);
}

async function withLock(id: string, action: () => Promise<void>): Promise<void> {
  const request = async (): Promise<void> => navigator.locks.request(`voice-annotation:${id}`, action);
  try {
    // Chromium drops a lock that it grants while the floating controls open.
    await request().catch(request);
  } catch {
    // A page without locks may offer a take that is still being spoken elsewhere, which loses nothing.
    await action();
  }
}
