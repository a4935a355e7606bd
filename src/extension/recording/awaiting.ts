import * as vscode from 'vscode';
import { contextKey } from '../host/contextKey';
import { VIEW_ID } from '../host/panelView';
import { type Place, trackPlace } from './place';

const TIMEOUT_MS = 60 * 60_000;

/** The state from the record command until a save, a cancel or an hour has passed. */
export class Awaiting implements vscode.Disposable {
  private current?: { place?: Place; resources: vscode.Disposable };
  private readonly setContext = contextKey('awaitingRecording');
  private readonly changes = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changes.event;

  get isActive(): boolean {
    return this.current !== undefined;
  }

  /** Where recording began, as it stands now. */
  get place(): Place | undefined {
    return this.current?.place;
  }

  begin(place: Place | undefined): void {
    this.current?.resources.dispose();
    const timer = setTimeout(() => this.end(), TIMEOUT_MS);
    const tracked = place && trackPlace(place);
    const resources = [showStatus(), { dispose: () => clearTimeout(timer) }, ...(tracked ? [tracked] : [])];
    this.setCurrent({ place: tracked?.place, resources: vscode.Disposable.from(...resources) });
  }

  end(): void {
    if (!this.current) return;
    this.current.resources.dispose();
    this.setCurrent(undefined);
  }

  dispose(): void {
    this.end();
    this.changes.dispose();
  }

  private setCurrent(current: Awaiting['current']): void {
    this.current = current;
    this.setContext(this.isActive);
    this.changes.fire();
  }
}

function showStatus(): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('voiceAnnotation.awaiting', vscode.StatusBarAlignment.Left);
  item.name = vscode.l10n.t('Awaiting a recording');
  item.text = `$(mic) ${item.name}`;
  item.tooltip = vscode.l10n.t('Show what to do next, or cancel');
  item.backgroundColor = new vscode.ThemeColor('statusBarItem.warningBackground');
  item.command = `${VIEW_ID}.focus`;
  item.show();
  return item;
}
