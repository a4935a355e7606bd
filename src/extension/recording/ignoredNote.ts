import * as vscode from 'vscode';
import { messageOf } from '../../core/basics/format';
import type { Location } from '../../core/basics/location';
import { isGitIgnored, type Unignoring, unignoring } from '../../core/workspace/gitignore';
import { appendLines } from '../host/documents';
import { hostFiles } from '../host/files';
import { notify, showBriefly } from '../host/notifications';
import { displayPath, fileBehind, rootOf, toUri } from '../host/uris';

const { l10n } = vscode;

/** A note that git ignores would reach teammates as a broken marker. */
export async function warnIfIgnored(note: Location, markerFile: Location | undefined): Promise<void> {
  const root = rootOf(note);
  const fix = root && (await unignoring(hostFiles, root, note));
  if (!fix) return;
  const file = markerFile && fileBehind(markerFile);
  if (file && rootOf(file) === root && (await isGitIgnored(hostFiles, root, file))) return;
  notify(
    'warning',
    l10n.t(
      'Git ignores {0}, so teammates would get a marker with no audio. This in {1} fixes it: {2}',
      displayPath(note),
      displayPath(fix.gitignore),
      fix.lines.join('  '),
    ),
    {
      [l10n.t('Add to .gitignore')]: () =>
        append(fix).then(
          () => showBriefly(l10n.t('Git no longer ignores the notes.')),
          (error) =>
            notify('error', l10n.t('{0} could not be changed: {1}', displayPath(fix.gitignore), messageOf(error))),
        ),
      [l10n.t('Copy')]: () => vscode.env.clipboard.writeText(fix.lines.join('\n')),
    },
  );
}

async function append({ gitignore, lines }: Unignoring): Promise<void> {
  if (!(await hostFiles.stat(gitignore))) await hostFiles.write(gitignore, new Uint8Array());
  const text = (await vscode.workspace.openTextDocument(toUri(gitignore))).getText();
  // Two notes in a row offer the same lines.
  if (!text.replaceAll('\r', '').endsWith(`${lines.join('\n')}\n`)) await appendLines(gitignore, lines);
}
