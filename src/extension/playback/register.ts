import * as v from 'valibot';
import * as vscode from 'vscode';
import { DEFAULT_PREFERENCES, PreferencesSchema } from '../../core/protocol/messages';
import { contextKey } from '../host/contextKey';
import { notify } from '../host/notifications';
import type { PanelChannel } from '../host/panelChannel';
import { noteOrExplain } from '../notes/noteArgument';
import type { Notes } from '../notes/noteIndex';
import { revealMarker } from '../notes/revealMarker';
import { playForUser } from './outcome';
import { isUnderWay, type Playback } from './playback';
import { registerStatusItem } from './statusItem';

const PREFERENCES_KEY = 'playerPreferences';
const StartSchema = v.object({ atMs: v.pipe(v.number(), v.finite(), v.minValue(0)) });

export function registerPlayback(
  notes: Notes,
  playback: Playback,
  view: PanelChannel,
  globalState: vscode.Memento,
): vscode.Disposable {
  const setCanStop = contextKey('canStop');
  const setHasHeardNote = contextKey('hasHeardNote');
  return vscode.Disposable.from(
    registerStatusItem(playback),
    playback.onDidChange(() => {
      setCanStop(isUnderWay(playback.session));
      if (playback.session?.status === 'playing') setHasHeardNote(true);
    }),
    vscode.commands.registerCommand('voiceAnnotation.play', async (argument: unknown, options: unknown) => {
      const found = await noteOrExplain(notes, argument);
      if (found)
        await playForUser(
          playback,
          found.stored,
          found.reference,
          v.is(StartSchema, options) ? options.atMs : undefined,
        );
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
