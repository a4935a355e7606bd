import * as vscode from 'vscode';
import { shorten } from '../../core/basics/format';
import { withoutIcons } from '../host/plainText';
import { titleOf } from '../notes/noteLabels';
import type { Playback } from './playback';

/** Shows what is playing, and stops it: the player itself may be hidden. */
export function registerStatusItem(playback: Playback): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('voiceAnnotation.playing', vscode.StatusBarAlignment.Left);
  item.name = vscode.l10n.t('Voice note playing');
  item.tooltip = vscode.l10n.t('Stop playback');
  item.command = 'voiceAnnotation.stop';

  const listener = playback.onDidChange(() => {
    const { session } = playback;
    if (session?.status !== 'playing' && session?.status !== 'paused') {
      item.hide();
      return;
    }
    const title = shorten(titleOf(session.stored.note.tags), 60);
    item.text = `$(debug-stop) ${withoutIcons(title)}`;
    item.accessibilityInformation = { label: vscode.l10n.t('Stop playing {0}', title), role: 'button' };
    item.show();
  });
  return vscode.Disposable.from(item, listener);
}
