import * as vscode from 'vscode';
import { markerText } from '../../core/markers/marker';
import { findNoteFile } from '../../core/workspace/findNote';
import { fileBehind } from '../host/uris';
import { type MarkerTracker, rangeOf } from '../notes/markerTracker';
import { toArgument } from '../notes/noteArgument';
import type { DocumentNotes } from './documentNotes';

const { l10n } = vscode;
const SOURCE = 'Voice Annotation';
/** Typing an id passes through many that do not exist. */
const SETTLE_MS = 400;

/** Warns of markers whose note is missing, in open files, and offers quick fixes. */
export function registerBrokenMarkers(tracker: MarkerTracker, documentNotes: DocumentNotes): vscode.Disposable {
  const diagnostics = vscode.languages.createDiagnosticCollection('voiceAnnotation');
  const shown = new Set<vscode.TextDocument>();
  let timer: ReturnType<typeof setTimeout> | undefined;

  const check = async (document: vscode.TextDocument): Promise<void> => {
    const ids = [...new Set(tracker.markersIn(document).map(({ id }) => id))];
    const located = await Promise.all(ids.map((id) => documentNotes.ask(document, id, findNoteFile)));
    const missing = new Set(ids.filter((_, index) => (located[index] as { kind?: string }).kind === 'missing'));
    const warnings = tracker
      .markersIn(document)
      .filter(({ id }) => missing.has(id))
      .map((marker) => {
        const message = l10n.t('The audio of {0} is missing.', markerText(marker.id));
        return Object.assign(new vscode.Diagnostic(rangeOf(marker), message, vscode.DiagnosticSeverity.Warning), {
          source: SOURCE,
        });
      });
    if (shown.has(document)) diagnostics.set(document.uri, warnings.length > 0 ? warnings : undefined);
  };

  const checkAll = (): void => {
    for (const { document } of vscode.window.visibleTextEditors) if (isFixable(document)) shown.add(document);
    const openFiles = filesInTabs();
    for (const document of shown) {
      if (!document.isClosed && openFiles.has(fileBehind(document.uri).path)) void check(document);
      else if (shown.delete(document)) diagnostics.delete(document.uri);
    }
  };
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(checkAll, SETTLE_MS);
  };
  schedule();

  return vscode.Disposable.from(
    diagnostics,
    { dispose: () => clearTimeout(timer) },
    documentNotes.onDidChange(schedule),
    vscode.window.onDidChangeVisibleTextEditors(schedule),
    vscode.window.tabGroups.onDidChangeTabs(({ closed }) => closed.length > 0 && schedule()),
    // Problems does not move its entries with the text.
    vscode.workspace.onDidChangeTextDocument(({ document }) => diagnostics.has(document.uri) && schedule()),
    vscode.languages.registerCodeActionsProvider(
      '*',
      {
        provideCodeActions: (document, _, context) =>
          context.diagnostics.flatMap((diagnostic) => quickFixes(document, diagnostic, tracker)),
      },
      { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] },
    ),
  );
}

/** Nothing can be done about a marker in an old revision or in a log. */
function isFixable({ uri }: vscode.TextDocument): boolean {
  return uri.scheme === 'vscode-notebook-cell' || (uri.scheme !== 'output' && fileBehind(uri).scheme === uri.scheme);
}

function filesInTabs(): Set<string | undefined> {
  const inputs = vscode.window.tabGroups.all.flatMap(({ tabs }) =>
    tabs.map(({ input }) => (input ?? {}) as { uri?: vscode.Uri; modified?: vscode.Uri }),
  );
  return new Set(inputs.map(({ uri, modified }) => (uri ?? modified)?.path));
}

function quickFixes(
  document: vscode.TextDocument,
  diagnostic: vscode.Diagnostic,
  tracker: MarkerTracker,
): vscode.CodeAction[] {
  const site = diagnostic.source === SOURCE ? tracker.markerAt(document, diagnostic.range.start) : undefined;
  if (!site) return [];
  const fixes = [
    [l10n.t('Record this note now'), 'voiceAnnotation.recordAgain'],
    [l10n.t('Pick its audio file…'), 'voiceAnnotation.import'],
    [l10n.t('Remove the marker'), 'voiceAnnotation.delete'],
  ] as const;
  return fixes.map(([title, command]) =>
    Object.assign(new vscode.CodeAction(title, vscode.CodeActionKind.QuickFix), {
      diagnostics: [diagnostic],
      command: { title, command, arguments: [toArgument(site)] },
    }),
  );
}
