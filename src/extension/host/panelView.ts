import * as vscode from 'vscode';
import { type Action, type FromView, type MessageOf, parseFromView, type ToView } from '../../core/protocol/messages';
import { readAsset } from './assets';
import { viewHtml } from './viewHtml';

export const VIEW_ID = 'voiceAnnotation.player';
const READY_TIMEOUT_MS = 12_000;

type Ready = MessageOf<FromView, 'ready'>;

/** The one webview, which plays, records where it may, and converts audio. */
export class PanelView implements vscode.WebviewViewProvider, vscode.Disposable {
  /** The theme's link colour, once the page has run. */
  themeColor?: string;
  private view?: vscode.WebviewView;
  private ready?: Ready;
  private script?: Promise<string>;
  private opening?: Promise<Ready | undefined>;
  private readonly messages = new vscode.EventEmitter<FromView>();
  private readonly resets = new vscode.EventEmitter<void>();
  private readonly registration: vscode.Disposable;
  /** The page was closed or rebuilt, as when the user moves the view, and has forgotten what it was doing. */
  readonly onDidReset = this.resets.event;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly log: vscode.LogOutputChannel,
  ) {
    this.registration = vscode.window.registerWebviewViewProvider(VIEW_ID, this, {
      webviewOptions: { retainContextWhenHidden: true },
    });
  }

  async resolveWebviewView(view: vscode.WebviewView): Promise<void> {
    this.forgetPage();
    this.view = view;
    view.webview.options = { enableScripts: true, localResourceRoots: [] };
    const listener = view.webview.onDidReceiveMessage((data) => this.receive(data));
    view.onDidDispose(() => {
      listener.dispose();
      if (this.view !== view) return;
      this.view = this.themeColor = undefined;
      this.forgetPage();
    });
    const script = await this.readScript();
    if (this.view === view) view.webview.html = viewHtml(script);
  }

  /** Leaves the layout alone if the page is already running. Undefined if it never starts. */
  async start(): Promise<Ready | undefined> {
    return this.ready ?? (this.opening ??= this.open().finally(() => (this.opening = undefined)));
  }

  async show({ takeFocus = false } = {}): Promise<Ready | undefined> {
    await this.reveal(takeFocus);
    return this.start();
  }

  post(message: ToView): void {
    void this.view?.webview.postMessage(message);
  }

  on<Type extends FromView['type']>(
    type: Type,
    listener: (message: MessageOf<FromView, Type>) => unknown,
  ): vscode.Disposable {
    return this.messages.event((message) => message.type === type && listener(message as MessageOf<FromView, Type>));
  }

  onAction(wanted: Action, listener: () => unknown): vscode.Disposable {
    return this.on('action', ({ action }) => action === wanted && listener());
  }

  dispose(): void {
    vscode.Disposable.from(this.registration, this.messages, this.resets).dispose();
  }

  private open(): Promise<Ready | undefined> {
    return new Promise((resolve) => {
      const finish = (ready?: Ready): void => {
        clearTimeout(timer);
        listener.dispose();
        if (!ready) this.log.warn(`The view did not answer within ${READY_TIMEOUT_MS} ms.`);
        resolve(ready);
      };
      const timer = setTimeout(finish, READY_TIMEOUT_MS);
      const listener = this.on('ready', finish);
      // Read while the workbench makes room for the view.
      this.readScript().catch((error) => this.log.error('The view could not be loaded.', error));
      void this.reveal(false);
    });
  }

  private readScript(): Promise<string> {
    return (this.script ??= readAsset(this.extensionUri, 'dist/view.js').catch((error) => {
      this.script = undefined;
      throw error;
    }));
  }

  private async reveal(takeFocus: boolean): Promise<void> {
    // The open command closes a view that already has the focus, so it is only for the first time.
    if (takeFocus) await vscode.commands.executeCommand(`${VIEW_ID}.focus`);
    else if (this.view) this.view.show(true);
    else await vscode.commands.executeCommand(`${VIEW_ID}.open`, { preserveFocus: true });
  }

  private receive(data: unknown): void {
    const message = parseFromView(data);
    if (!message) {
      this.log.warn('Dropped a malformed message from the view.');
      return;
    }
    if (message.type === 'theme') this.themeColor = message.color;
    if (message.type === 'ready') {
      this.forgetPage();
      this.ready = message;
    }
    this.messages.fire(message);
  }

  private forgetPage(): void {
    if (!this.ready) return;
    this.ready = undefined;
    this.resets.fire();
  }
}
