import * as vscode from 'vscode';
import { withoutLinks } from './plainText';

/** Button labels, each with what it does. */
export type NextSteps = Record<string, () => unknown>;

const SHOW = {
  info: 'showInformationMessage',
  warning: 'showWarningMessage',
  error: 'showErrorMessage',
} as const;

/** Returns at once: a notification may stay unanswered for ever. */
export function notify(severity: keyof typeof SHOW, message: string, nextSteps: NextSteps = {}): void {
  void vscode.window[SHOW[severity]](withoutLinks(message), ...Object.keys(nextSteps)).then(
    (choice) => choice !== undefined && nextSteps[choice]?.(),
  );
}

export function showBriefly(message: string): void {
  vscode.window.setStatusBarMessage(message, 8000);
}

type Progress = vscode.Progress<{ message?: string; increment?: number }>;

/** Work that is over this soon is not worth a notification. */
const SHOW_PROGRESS_AFTER_MS = 300;

/** Runs `task`, with a notification that shows its progress and cancels it. */
export async function withProgress<T>(
  title: string,
  task: (progress: Progress, signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const cancellation = new AbortController();
  let shown: Progress | undefined;
  let early: Parameters<Progress['report']>[0] | undefined;
  const report: Progress['report'] = (step) => {
    if (shown) shown.report(step);
    else early = { ...early, ...step, ...(step.increment && { increment: step.increment + (early?.increment ?? 0) }) };
  };
  const result = task({ report }, cancellation.signal);
  const timer = setTimeout(() => {
    const options = { location: vscode.ProgressLocation.Notification, title: withoutLinks(title), cancellable: true };
    void vscode.window.withProgress(options, (progress, token) => {
      shown = progress;
      if (early) progress.report(early);
      token.onCancellationRequested(() => cancellation.abort());
      return result.catch(() => undefined);
    });
  }, SHOW_PROGRESS_AFTER_MS);
  return result.finally(() => clearTimeout(timer));
}

/** Gives a function to call for each file that a scan has read. */
export function fileCounter(progress: Progress): () => void {
  let count = 0;
  return () => {
    if (++count % 200 === 0) progress.report({ message: vscode.l10n.t('{0} files read', count) });
  };
}
