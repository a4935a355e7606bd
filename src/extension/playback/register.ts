import * as v from 'valibot';
import * as vscode from 'vscode';
import { DEFAULT_PREFERENCES, PreferencesSchema } from '../../core/protocol/messages';
import { contextKey } from '../host/contextKey';
import { notify } from '../host/notifications';
import type { NoteResolver } from '../notes/noteResolver';
import { revealMarker } from '../notes/revealMarker';
import type { PanelView } from '../host/panelView';
import { isUnderWay, type Playback } from './playback';
import { playForUser } from './playForUser';
import { registerStatusItem } from './statusItem';

const PREFERENCES_KEY = 'playerPreferences';

interface Dependencies {
  view: PanelView;
  playback: Playback;
  resolver: NoteResolver;
  globalState: vscode.Memento;
}

export function registerPlayback({ view, playback, resolver, globalState }: Dependencies): vscode.Disposable {
  const setCanStop = contextKey('canStop');
  const setHasHeardNote = contextKey('hasHeardNote');
  return vscode.Disposable.from(
    registerStatusItem(playback),
    playback.onDidChange(() => {
      setCanStop(isUnderWay(playback.session));
      if (playback.session?.status === 'playing') setHasHeardNote(true);
    }),
    vscode.commands.registerCommand('voiceAnnotation.play', async (argument: unknown) => {
      const found = await resolver.note(argument);
      if (found) await playForUser(playback, found.stored, found.reference);
    }),
    vscode.commands.registerCommand('voiceAnnotation.stop', () => playback.stop()),
    view.onAction('revealMarker', async () => {
      const reference = playback.session?.reference;
      if (reference && !(await revealMarker(reference)))
        notify('info', vscode.l10n.t('The marker is no longer in that file.'));
    }),
    view.on('ready', () => {
      const preferences = v.parse(v.fallback(PreferencesSchema, DEFAULT_PREFERENCES), globalState.get(PREFERENCES_KEY));
      view.post({ type: 'preferences', ...preferences });
    }),
    view.on('preferences', ({ speed, volume }) => globalState.update(PREFERENCES_KEY, { speed, volume })),
  );
}
