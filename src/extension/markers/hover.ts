import * as vscode from 'vscode';
import type { MarkerSite } from '../../core/workspace/contents';
import type { StoredNote } from '../../core/workspace/readNote';
import { within } from '../host/events';
import type { PanelChannel } from '../host/panelChannel';
import { isEnabled } from '../host/settings';
import { rangeOf } from '../notes/markerTracker';
import type { Notes } from '../notes/noteIndex';
import { reportOutcome } from '../playback/outcome';
import type { Outcome, Playback } from '../playback/playback';
import { folderProblemContent, noteContent, problemContent } from './hoverContent';

/** A hover cannot change once shown, so it waits this long for the player to start, and for word of the sound. */
const PATIENCE_MS = { start: 1000, sound: 1500 };

export function registerHover({ tracker, store }: Notes, playback: Playback, view: PanelChannel): vscode.Disposable {
  const play = async (stored: StoredNote, site: MarkerSite): Promise<Outcome | 'starting'> => {
    const playing = playback.play(stored, 'hover', site);
    const isStarting = playback.session?.stored === stored || playback.session?.status === 'starting';
    const patienceMs = !isStarting || (await view.start(PATIENCE_MS.start)) ? PATIENCE_MS.sound : 0;
    const outcome = await within(patienceMs, playing, 'starting' as const);
    if (outcome === 'starting') void playing.then((late) => reportOutcome(late, stored));
    return outcome;
  };

  return vscode.languages.registerHoverProvider('*', {
    async provideHover(document, position, token) {
      const site = tracker.markerAt(document, position);
      if (!site) {
        playback.stopAfterGrace();
        return undefined;
      }

      const { result, problems } = await store.find(site.id, site.uri);
      if (token.isCancellationRequested) return undefined;
      const warnings = problems.map(folderProblemContent);
      if (result.kind !== 'note') {
        playback.stopAfterGrace();
        return new vscode.Hover([problemContent(result), ...warnings], rangeOf(site));
      }
      const outcome = isEnabled('playOnHover') ? await play(result, site) : 'muted';
      return new vscode.Hover(
        [...(await noteContent(result, site, outcome, view.themeColor)), ...warnings],
        rangeOf(site),
      );
    },
  });
}
