import * as vscode from 'vscode';
import { contextKey } from '../host/contextKey';
import { showBriefly } from '../host/notifications';
import type { NoteIndex } from '../notes/noteIndex';
import type { NoteResolver } from '../notes/noteResolver';
import { isUnderWay, type Playback } from '../playback/playback';
import { playForUser } from '../playback/playForUser';
import type { NoteSaver } from '../recording/noteSaver';
import type { NoteStore } from '../notes/noteStore';
import type { PanelView } from '../host/panelView';
import { Follower } from './follower';
import { offerToRemoveCues } from '../recording/removalOffer';

const { l10n } = vscode;

interface Dependencies {
  view: PanelView;
  store: NoteStore;
  playback: Playback;
  resolver: NoteResolver;
  index: NoteIndex;
  saver: NoteSaver;
}

export function registerCues({ view, store, playback, resolver, index, saver }: Dependencies): vscode.Disposable {
  const { registerCommand } = vscode.commands;
  const follower = new Follower(playback, index);
  return vscode.Disposable.from(
    follower,
    registerStatus(follower, playback, view),
    saver.onDidSave((saved) => offerToRemoveCues(store, saved)),
    registerCommand('voiceAnnotation.follow', async (argument: unknown) => {
      const found = await resolver.note(argument);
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
function registerStatus(follower: Follower, playback: Playback, view: PanelView): vscode.Disposable {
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
