import * as vscode from 'vscode';
import { formatDuration } from '../../core/basics/format';
import type { Marker } from '../../core/markers/marker';
import { authorOf, joinFacts } from '../notes/noteLabels';
import { withoutIcons } from '../host/plainText';
import { isEnabled } from '../host/settings';
import { type MarkerTracker, rangeOf } from '../notes/markerTracker';
import { toArgument } from '../notes/noteArgument';
import type { Surveys } from './surveys';

class MarkerLens extends vscode.CodeLens {
  constructor(
    readonly document: vscode.TextDocument,
    readonly marker: Marker,
  ) {
    super(rangeOf(marker));
  }
}

/** Only the lenses in sight are resolved, so only their notes are read. */
export function registerCodeLens(tracker: MarkerTracker, surveys: Surveys): vscode.Disposable {
  return vscode.languages.registerCodeLensProvider('*', {
    onDidChangeCodeLenses: surveys.onDidChange,
    provideCodeLenses: (document) =>
      isEnabled('codeLens') ? tracker.markersIn(document).map((marker) => new MarkerLens(document, marker)) : [],
    async resolveCodeLens(lens: MarkerLens) {
      const { document, marker } = lens;
      const result = await surveys.of(document).summarize(marker.id);
      const title =
        result.kind === 'summary'
          ? `$(play)\u00a0${withoutIcons(joinFacts(vscode.l10n.t('Play'), authorOf(result.tags), formatDuration(result.durationMs)))}`
          : `$(warning)\u00a0${vscode.l10n.t('Cannot play: show why')}`;
      lens.command = {
        title,
        command: 'voiceAnnotation.play',
        arguments: [toArgument({ ...marker, uri: document.uri })],
      };
      return lens;
    },
  });
}
