import * as vscode from 'vscode';
import { messageOf } from '../../core/basics/format';
import { MAX_PLACEMENT_LENGTH } from '../../core/basics/limits';
import type { LineInText } from '../../core/cues/refindLine';
import { within } from '../host/events';
import { readAsset, readBytes } from '../host/files';
import type { FromPlacer, Placed, ToPlacer } from './placerMessages';

const TIMEOUT_MS = 60_000;
/** As long as a recording may be awaited, so that what was read ahead for it is still there. */
const IDLE_MS = 60 * 60_000;

interface Running {
  worker: Promise<Worker>;
  waiting: Map<number, { resolve(placed: Placed): void; reject(error: Error): void }>;
}

/** Asks a worker where a marker can go. The worker starts at the first question. */
export class MarkerPlacer implements vscode.Disposable {
  private running?: Running;
  private lastRequestId = 0;
  private idleTimer?: ReturnType<typeof setTimeout>;

  constructor(private readonly extensionUri: vscode.Uri) {}

  /** With an `origin`, its line is looked for by its text, and `line` is the fallback. */
  async place(document: vscode.TextDocument, line: number, origin?: LineInText): Promise<Placed> {
    const text = document.getText();
    if (text.length > MAX_PLACEMENT_LENGTH) return { placement: 'too-large' };
    const isCell = document.uri.scheme === 'vscode-notebook-cell';
    const path = isCell || (document.isUntitled && !document.uri.path.includes('/')) ? '' : document.uri.path;
    const request = { text, line, path, isCell, languageId: document.languageId };

    clearTimeout(this.idleTimer);
    this.idleTimer = setTimeout(() => this.dispose(), IDLE_MS);
    const { worker, waiting } = (this.running ??= this.start());
    const requestId = ++this.lastRequestId;
    const answer = new Promise<Placed>((resolve, reject) => waiting.set(requestId, { resolve, reject }));
    worker.then(
      (started) => started.postMessage({ type: 'place', requestId, request, origin } satisfies ToPlacer),
      (error) => this.stop(error),
    );
    const placed = await within(TIMEOUT_MS, answer, undefined).finally(() => waiting.delete(requestId));
    if (!placed) this.dispose();
    return placed ?? { placement: 'too-large' };
  }

  dispose(): void {
    this.stop(vscode.l10n.t('reading its syntax took too long'));
  }

  private start(): Running {
    const waiting: Running['waiting'] = new Map();
    const worker = readAsset(this.extensionUri, 'dist/placement.js').then((script) => {
      const started = new Worker(URL.createObjectURL(new Blob([script], { type: 'text/javascript' })));
      started.onerror = ({ message }) => this.stop(message);
      started.onmessage = ({ data }: MessageEvent<FromPlacer>) => {
        if (data.type === 'placed') waiting.get(data.requestId)?.resolve(data);
        else if (data.type === 'failed') this.stop(data.message);
        else
          readBytes(vscode.Uri.joinPath(this.extensionUri, 'dist/syntax', data.name)).then(
            (bytes) => started.postMessage({ type: 'file', name: data.name, bytes } satisfies ToPlacer),
            (error) => this.stop(error),
          );
      };
      return started;
    });
    return { worker, waiting };
  }

  /** The next question starts a new worker. */
  private stop(cause: unknown): void {
    clearTimeout(this.idleTimer);
    for (const request of this.running?.waiting.values() ?? []) request.reject(new Error(messageOf(cause)));
    this.running?.worker.then((worker) => worker.terminate()).catch(() => undefined);
    this.running = undefined;
  }
}
