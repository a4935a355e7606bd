import * as vscode from 'vscode';
import { toBase64, utf8 } from '../../core/basics/bytes';
import { contentSecurityPolicy } from '../../core/protocol/contentSecurityPolicy';
import { parseFromView, type ToView } from '../../core/protocol/messages';
import { readAsset } from './files';
import { PanelChannel, type PanelFrame, type RequestFailure } from './panelChannel';

export const VIEW_ID = 'voiceAnnotation.player';

/** The webview as VS Code holds it. Features talk to its `channel`. */
export class PanelView implements PanelFrame, vscode.WebviewViewProvider, vscode.Disposable {
  readonly channel = new PanelChannel(this);
  private view?: vscode.WebviewView;
  private script?: Promise<string>;
  private readonly registration = vscode.window.registerWebviewViewProvider(VIEW_ID, this, {
    webviewOptions: { retainContextWhenHidden: true },
  });

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly log: vscode.LogOutputChannel,
  ) {}

  get isVisible(): boolean {
    return this.view?.visible ?? false;
  }

  async resolveWebviewView(view: vscode.WebviewView): Promise<void> {
    this.channel.forgetPage();
    this.view = view;
    view.webview.options = { enableScripts: true, localResourceRoots: [] };
    const listener = view.webview.onDidReceiveMessage((data) => {
      const message = parseFromView(data);
      if (message) this.channel.receive(message);
      else this.log.warn('Dropped a malformed message from the view.');
    });
    view.onDidDispose(() => {
      listener.dispose();
      if (this.view !== view) return;
      this.view = this.channel.themeColor = undefined;
      this.channel.forgetPage();
    });
    const script = await this.readScript();
    if (this.view === view) view.webview.html = viewHtml(script, this.channel.isOpeningToPlay);
  }

  prepare(): void {
    this.readScript().catch((error) => this.log.error('The view could not be loaded.', error));
  }

  async reveal(takeFocus: boolean): Promise<void> {
    // Read while the workbench makes room for the view.
    this.prepare();
    if (this.view && !takeFocus) this.view.show(true);
    // Not the view's open command, which VS Code lacks before 1.100.
    else await vscode.commands.executeCommand(`${VIEW_ID}.focus`, { preserveFocus: !takeFocus });
  }

  post(message: ToView): void {
    void this.view?.webview.postMessage(message);
  }

  dispose(): void {
    this.registration.dispose();
  }

  private readScript(): Promise<string> {
    return (this.script ??= readAsset(this.extensionUri, 'dist/view.js').catch((error) => {
      this.script = undefined;
      throw error;
    }));
  }
}

/** The cause and the next step, in plain text. */
export function describeRequestFailure(failure: RequestFailure): string {
  return failure === 'not-ready'
    ? vscode.l10n.t(
        'The player did not start in time. Try again in a moment. If its panel stays empty, blocked third-party cookies are the usual reason: allow them for this site, or leave the private window, and reload.',
      )
    : failure === 'timed-out'
      ? vscode.l10n.t('The Voice Annotation panel stopped answering. Try again, or reload the window.')
      : vscode.l10n.t('The view was closed or moved meanwhile. Try again.');
}

/** The script is inline, because the extension's server may refuse it to a webview. The speech engine comes as blobs. */
function viewHtml(script: string, isToPlay: boolean): string {
  const nonce = toBase64(crypto.getRandomValues(new Uint8Array(18)));
  const translations = toBase64(utf8(JSON.stringify(vscode.l10n.bundle ?? {})));
  return `<!DOCTYPE html>
<html lang="${vscode.l10n.bundle ? vscode.env.language : 'en'}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${contentSecurityPolicy(`'nonce-${nonce}' 'wasm-unsafe-eval' blob:`)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Voice Annotation</title>
</head>
<body data-translations="${translations}" data-to-play="${isToPlay}"><script nonce="${nonce}">${script}</script></body>
</html>`;
}
