import * as vscode from 'vscode';
import type { Conversion, MessageOf, ToView } from '../../core/protocol/messages';
import { describeViewNotReady } from '../notes/problems';
import type { PanelView } from '../host/panelView';

/** Has the view decode audio, since the extension host has no Web Audio. Undefined if cancelled. */
export async function convertAudio(
  view: PanelView,
  request: Omit<MessageOf<ToView, 'convert'>, 'type'>,
  onProgress: (fraction: number) => void,
  token: vscode.CancellationToken,
): Promise<Conversion | undefined> {
  if (!(await view.start())) return { outcome: 'failed', reason: describeViewNotReady() };
  if (token.isCancellationRequested) return undefined;

  const { requestId } = request;
  const listeners: vscode.Disposable[] = [];
  const result = await new Promise<Conversion | undefined>((resolve) => {
    listeners.push(
      view.on('conversionProgress', (message) => message.requestId === requestId && onProgress(message.fraction)),
      view.on('conversion', (message) => message.requestId === requestId && resolve(message.result)),
      view.onDidReset(() =>
        resolve({ outcome: 'failed', reason: vscode.l10n.t('The view was closed or moved meanwhile. Try again.') }),
      ),
      token.onCancellationRequested(() => {
        view.post({ type: 'cancelConversion', requestId });
        resolve(undefined);
      }),
    );
    view.post({ type: 'convert', ...request });
  });
  vscode.Disposable.from(...listeners).dispose();
  return result;
}
