// The shapes of VS Code's own events, for code that is tested without VS Code.

export interface Disposable {
  dispose(): unknown;
}

export type Listenable<T> = (listener: (value: T) => unknown) => Disposable;

export class Emitter<T = void> {
  private readonly listeners = new Set<(value: T) => unknown>();

  readonly event: Listenable<T> = (listener) => {
    this.listeners.add(listener);
    return { dispose: () => this.listeners.delete(listener) };
  };

  fire(value: T): void {
    for (const listener of [...this.listeners]) listener(value);
  }
}

/** What `promise` gives within the time, or else `late`. */
export function within<T, Late>(timeoutMs: number, promise: PromiseLike<T>, late: Late): Promise<T | Late> {
  let timer: ReturnType<typeof setTimeout>;
  const timeout = new Promise<Late>((resolve) => (timer = setTimeout(() => resolve(late), timeoutMs)));
  return Promise.race([promise, timeout]).finally(() => clearTimeout(timer));
}
