import { type Action, ANSWERS, type FromView, type MessageOf, type ToView } from '../../core/protocol/messages';
import { type Disposable, Emitter, within } from './events';

export type Ready = MessageOf<FromView, 'ready'>;
export type RequestFailure = 'not-ready' | 'timed-out' | 'reset' | 'cancelled';

type RequestType = keyof typeof ANSWERS;
type Answer<Type extends RequestType> = MessageOf<FromView, (typeof ANSWERS)[Type]>;

interface RequestOptions {
  /** Counted from the last sign of progress. */
  timeoutMs?: number;
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
}

/** The frame that holds the panel's page. */
export interface PanelFrame {
  readonly isVisible: boolean;
  prepare(): void;
  reveal(takeFocus: boolean): Promise<void>;
  post(message: ToView): void;
}

const READY_TIMEOUT_MS = 12_000;
/** Bounded, since what was asked for long ago would come as a surprise. */
const LATE_TIMEOUT_MS = 60_000;
const ANSWER_TIMEOUT_MS = 10_000;

/** Talks to the one webview, which plays, records where it may, and converts audio. */
export class PanelChannel {
  /** The theme's link colour, once the page has run. */
  themeColor?: string;
  private state:
    | { name: 'closed' | 'failed' }
    | { name: 'opening'; sinceMs: number; result: Promise<Ready | undefined>; isToPlay?: true }
    | { name: 'running'; ready: Ready } = { name: 'closed' };
  private lastRequestId = 0;
  private readonly messages = new Emitter<FromView>();
  private readonly resets = new Emitter();
  /** The page was closed or rebuilt, as when the user moves the view, and has forgotten what it was doing. */
  readonly onDidReset = this.resets.event;

  constructor(private readonly frame: PanelFrame) {}

  get isOpeningToPlay(): boolean {
    return this.state.name === 'opening' && this.state.isToPlay === true;
  }

  /** Leaves the layout alone if the page is already running. Undefined if it never starts, or not within `patienceMs` of opening. */
  async start(patienceMs = READY_TIMEOUT_MS): Promise<Ready | undefined> {
    if (this.state.name === 'running') return this.state.ready;
    // A page that has had its time in plain sight will not do better for another wait.
    if (this.state.name === 'failed' && this.frame.isVisible) return undefined;
    if (this.state.name !== 'opening') this.state = { name: 'opening', sinceMs: Date.now(), result: this.open() };
    return within(this.state.sinceMs + patienceMs - Date.now(), this.state.result, undefined);
  }

  /** For when `start` has given up: a slow page cannot be told from one that will never run. */
  async waitLonger(signal: AbortSignal): Promise<Ready | undefined> {
    return this.state.name === 'running' ? this.state.ready : this.nextReady(LATE_TIMEOUT_MS, signal);
  }

  /** A page that opens for this wakes the audio device while the note is on its way. */
  startToPlay(): Promise<Ready | undefined> {
    const starting = this.start();
    if (this.state.name === 'opening') this.state.isToPlay = true;
    return starting;
  }

  async show({ takeFocus = false } = {}): Promise<Ready | undefined> {
    const starting = this.start();
    if (takeFocus || this.state.name !== 'opening') await this.frame.reveal(takeFocus);
    return starting;
  }

  /** Loads what the page will need, and shows nothing. */
  prepare(): void {
    this.frame.prepare();
  }

  post(message: ToView): void {
    this.frame.post(message);
  }

  /** Starts the page if need be. It always ends, in the answer or in why there is none. */
  async request<Type extends RequestType>(
    type: Type,
    content: Omit<MessageOf<ToView, Type>, 'type' | 'requestId'>,
    { timeoutMs = ANSWER_TIMEOUT_MS, signal, onProgress }: RequestOptions = {},
  ): Promise<Answer<Type> | RequestFailure> {
    const ready = await this.start();
    if (signal?.aborted) return 'cancelled';
    if (!ready) return 'not-ready';
    const requestId = ++this.lastRequestId;
    const listeners: Disposable[] = [];
    let timer: ReturnType<typeof setTimeout> | undefined;
    const answer = await new Promise<Answer<Type> | RequestFailure>((resolve) => {
      const allowTime = (): void => {
        clearTimeout(timer);
        timer = setTimeout(() => resolve('timed-out'), timeoutMs);
      };
      const receive = (message: FromView): void => {
        if (!('requestId' in message) || message.requestId !== requestId) return;
        if (message.type === ANSWERS[type]) resolve(message as Answer<Type>);
        if (message.type !== 'progress') return;
        allowTime();
        onProgress?.(message.fraction);
      };
      listeners.push(
        this.messages.event(receive),
        this.onDidReset(() => resolve('reset')),
      );
      signal?.addEventListener('abort', () => resolve('cancelled'));
      allowTime();
      this.post({ type, requestId, ...content } as unknown as ToView);
    });
    clearTimeout(timer);
    for (const listener of listeners) listener.dispose();
    if (answer === 'cancelled' || answer === 'timed-out') this.post({ type: 'cancel', requestId });
    return answer;
  }

  on<Type extends FromView['type']>(type: Type, listener: (message: MessageOf<FromView, Type>) => unknown): Disposable {
    return this.messages.event((message) => message.type === type && listener(message as MessageOf<FromView, Type>));
  }

  onAction(wanted: Action, listener: () => unknown): Disposable {
    return this.on('action', ({ action }) => action === wanted && listener());
  }

  receive(message: FromView): void {
    if (message.type === 'theme') this.themeColor = message.color;
    if (message.type === 'ready') {
      this.forgetPage();
      this.state = { name: 'running', ready: message };
    }
    this.messages.fire(message);
  }

  forgetPage(): void {
    if (this.state.name !== 'running') return;
    this.state = { name: 'closed' };
    this.resets.fire();
  }

  private async open(): Promise<Ready | undefined> {
    const starting = this.nextReady(READY_TIMEOUT_MS);
    this.frame.reveal(false).catch(() => undefined);
    const ready = await starting;
    if (!ready) this.state = { name: 'failed' };
    return ready;
  }

  private async nextReady(timeoutMs: number, signal?: AbortSignal): Promise<Ready | undefined> {
    let listener: Disposable | undefined;
    const starting = new Promise<Ready | undefined>((resolve) => {
      listener = this.on('ready', resolve);
      signal?.addEventListener('abort', () => resolve(undefined));
    });
    const ready = await within(timeoutMs, starting, undefined);
    listener?.dispose();
    return ready;
  }
}
