import * as vscode from 'vscode';
import { contextKey } from '../host/contextKey';
import { showBriefly } from '../host/notifications';
import type { PanelChannel } from '../host/panelChannel';
import { noteOrExplain } from '../notes/noteArgument';
import type { Notes } from '../notes/noteIndex';
import { playForUser } from '../playback/outcome';
import { isUnderWay, type Playback } from '../playback/playback';
import { Follower } from './follower';
import { playAll } from './playAll';

const { l10n } = vscode;

export function registerTours(notes: Notes, playback: Playback, view: PanelChannel): vscode.Disposable {
  const { registerCommand } = vscode.commands;
  const follower = new Follower(playback, notes.index);
  return vscode.Disposable.from(
    follower,
    registerStatus(follower, playback, view),
    registerCommand('voiceAnnotation.playAll', (argument: unknown) => {
      // A menu passes a file, or the tree's node for one.
      const file = (argument as { file?: unknown } | undefined)?.file ?? argument;
      void playAll(notes, playback, file instanceof vscode.Uri || file === 'workspace' ? file : undefined);
    }),
    registerCommand('voiceAnnotation.follow', async (argument: unknown) => {
      const found = await noteOrExplain(notes, argument);
      if (!found) return;
      if (!found.stored.note.tags.cues?.length) showBriefly(l10n.t('This note points at no other code.'));
      await playForUser(playback, found.stored, found.reference);
      if (playback.session?.stored.version === found.stored.version) follower.follow();
    }),
    registerCommand('voiceAnnotation.resumeFollowing', () => follower.follow()),
    registerCommand('voiceAnnotation.goBack', () => follower.goBack()),
    view.onAction('follow', () => follower.follow()),
    view.onAction('goBack', () => follower.goBack()),
  );
}

/** Tells the player, the status bar and the Command Palette what following offers now. */
function registerStatus(follower: Follower, playback: Playback, view: PanelChannel): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('voiceAnnotation.following', vscode.StatusBarAlignment.Left);
  item.name = l10n.t('Follow along');
  const setCanResume = contextKey('canResumeFollowing');
  const setCanGoBack = contextKey('canGoBack');
  const listener = follower.onDidChange(() => {
    const following = follower.state;
    const canResume = following.mode === 'released' && isUnderWay(playback.session);
    view.post({ type: 'following', following });
    // Only the player has room for the remembered code.
    if (following.doubt) void view.show();
    setCanResume(canResume);
    setCanGoBack(following.canGoBack);

    item.text = canResume
      ? `$(eye) ${l10n.t('Resume following')}`
      : `$(arrow-left) ${l10n.t('Back to where you began')}`;
    item.command = canResume ? 'voiceAnnotation.resumeFollowing' : 'voiceAnnotation.goBack';
    item.backgroundColor = canResume ? new vscode.ThemeColor('statusBarItem.warningBackground') : undefined;
    if (canResume || (following.mode === 'following' && following.canGoBack)) item.show();
    else item.hide();
  });
  return vscode.Disposable.from(item, listener);
}
