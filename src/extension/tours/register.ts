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
import { addToTour, chooseTour } from './tourFiles';
import { TourPlayer } from './tourPlayer';

const { l10n } = vscode;

export function registerTours(
  notes: Notes,
  playback: Playback,
  view: PanelChannel,
  workspaceState: vscode.Memento,
): vscode.Disposable {
  const { registerCommand } = vscode.commands;
  const follower = new Follower(playback, notes.index);
  const tours = new TourPlayer(notes, playback, follower, view, workspaceState);
  const tourActions = [
    ['previousTourStep', () => tours.step(-1)],
    ['nextTourStep', () => tours.step(1)],
    ['leaveTour', () => tours.leave()],
    ['resumeTour', () => tours.resume()],
  ] as const;
  return vscode.Disposable.from(
    follower,
    ...tourActions.flatMap(([name, run]) => [
      registerCommand(`voiceAnnotation.${name}`, run),
      view.onAction(name, run),
    ]),
    registerCommand('voiceAnnotation.playTour', async (argument: unknown) => {
      const file = fileIn(argument);
      const uri = file instanceof vscode.Uri ? file : await chooseTour(notes.index);
      if (uri) await tours.play(uri);
    }),
    registerCommand('voiceAnnotation.addToTour', async (argument: unknown) => {
      const found = await noteOrExplain(notes, argument);
      if (found) await addToTour(notes.index, found.stored, found.reference.uri);
    }),
    registerStatus(follower, playback, view),
    registerCommand('voiceAnnotation.playAll', (argument: unknown) => {
      const file = fileIn(argument);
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

/** A menu passes a file, or the tree's node for one. */
function fileIn(argument: unknown): unknown {
  return (argument as { file?: unknown } | undefined)?.file ?? argument;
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
