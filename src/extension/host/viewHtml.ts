import * as vscode from 'vscode';
import { toBase64, utf8 } from '../../core/basics/bytes';
import { contentSecurityPolicy } from '../../core/protocol/contentSecurityPolicy';

/** The script is inline, because a webview may be refused it by the server that the extension came from. */
export function viewHtml(script: string): string {
  const nonce = toBase64(crypto.getRandomValues(new Uint8Array(18)));
  const translations = toBase64(utf8(JSON.stringify(vscode.l10n.bundle ?? {})));
  return `<!DOCTYPE html>
<html lang="${vscode.l10n.bundle ? vscode.env.language : 'en'}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${contentSecurityPolicy(`'nonce-${nonce}'`)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Voice Annotation</title>
</head>
<body data-translations="${translations}"><script nonce="${nonce}">${script}</script></body>
</html>`;
}
