import * as vscode from 'vscode';
import type { Playback } from '../playback/playback';
import { isEnabled } from '../host/settings';
import type { NoteStore } from '../notes/noteStore';
import type { PanelView } from '../host/panelView';
import { folderProblemContent, noteContent, problemContent } from './hoverContent';
import { type MarkerTracker, rangeOf } from '../notes/markerTracker';

interface Dependencies {
  tracker: MarkerTracker;
  store: NoteStore;
  playback: Playback;
  view: PanelView;
  awaiting: { readonly isActive: boolean };
}

export function registerHover({ tracker, store, playback, view, awaiting }: Dependencies): vscode.Disposable {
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

      // A hover cannot change once shown, so it waits to learn whether there is sound.
      const shouldPlay = isEnabled('playOnHover') && !awaiting.isActive;
      const outcome = shouldPlay ? await playback.play(result, 'hover', site) : undefined;
      return new vscode.Hover(
        [...(await noteContent(result, site, outcome, view.themeColor)), ...warnings],
        rangeOf(site),
      );
    },
  });
}
