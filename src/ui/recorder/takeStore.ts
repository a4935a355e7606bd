import { signal } from '@preact/signals';
import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import { COPIED_TAKE_LIFETIME_MS } from '../../core/basics/limits';
import type { Chunk, Take, TakeInfo } from './take';

interface Schema extends DBSchema {
  takes: { key: string; value: TakeInfo };
  chunks: { key: [id: string, index: number]; value: Chunk };
}
type Database = IDBPDatabase<Schema>;

/** Keeps takes in IndexedDB as they are spoken. It never throws: a recording goes on without it. */
export class TakeStore {
  readonly hasFailed = signal(false);
  private database?: Promise<Database>;

  async putInfo(info: TakeInfo): Promise<void> {
    await this.use((database) => database.put('takes', info, info.id));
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

  /** Keeps other recorders from offering this take until the returned function is called, or this page dies. */
  claim(id: string): () => void {
    let release = (): void => undefined;
    const held = new Promise<void>((resolve) => (release = resolve));
    void withLock(id, () => held);
    return release;
  }

  /** Hands over each kept take as soon as no other recorder is working on it. */
  async offerKept(offer: (take: Take) => void): Promise<void> {
    for (const id of (await this.use((database) => database.getAllKeys('takes'))) ?? []) {
      void withLock(id, async () => {
        const [info, chunks] =
          (await this.use((database) =>
            Promise.all([database.get('takes', id), database.getAll('chunks', chunksOf(id))]),
          )) ?? [];
        if (!info || !chunks) return;
        const hasExpired = info.copiedAtMs !== undefined && Date.now() - info.copiedAtMs > COPIED_TAKE_LIFETIME_MS;
        if (hasExpired || chunks.length === 0) await this.erase(id);
        else offer({ info, chunks });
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
