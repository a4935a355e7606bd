import * as vscode from 'vscode';
import { formatDuration } from '../../core/basics/format';
import type { Marker } from '../../core/markers/marker';
import { findSummary } from '../../core/workspace/findNote';
import { withoutIcons } from '../host/plainText';
import { isEnabled } from '../host/settings';
import { type MarkerTracker, rangeOf } from '../notes/markerTracker';
import { toArgument } from '../notes/noteArgument';
import { authorOf, joinFacts } from '../notes/noteLabels';
import type { DocumentNotes } from './documentNotes';

class MarkerLens extends vscode.CodeLens {
  constructor(
    readonly document: vscode.TextDocument,
    readonly marker: Marker,
  ) {
    super(rangeOf(marker));
  }
}

/** Only the lenses in sight are resolved, so only their notes are read. */
export function registerCodeLens(tracker: MarkerTracker, documentNotes: DocumentNotes): vscode.Disposable {
  return vscode.languages.registerCodeLensProvider('*', {
    onDidChangeCodeLenses: documentNotes.onDidChange,
    provideCodeLenses: (document) =>
      isEnabled('codeLens') ? tracker.markersIn(document).map((marker) => new MarkerLens(document, marker)) : [],
    async resolveCodeLens(lens: MarkerLens) {
      const { document, marker } = lens;
      const result = await documentNotes.ask(document, marker.id, findSummary);
      const title =
        result.kind === 'summary'
          ? `$(play)\u00a0${withoutIcons(joinFacts(vscode.l10n.t('Play'), authorOf(result.note.tags), formatDuration(result.note.durationMs)))}`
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
