import * as vscode from 'vscode';
import { withoutLinks } from '../host/plainText';
import { setUserSetting, userSetting } from '../host/settings';
import { chosenModel } from './speechModel';

const { l10n, window } = vscode;
const ASKED_KEY = 'hasAskedAboutTranscripts';

/** Nothing is requested from anyone until one of these has said yes. */
export class Consent {
  private asking?: Promise<boolean>;

  constructor(private readonly context: vscode.ExtensionContext) {}

  /** Notes that are saved while the question is open share its answer. */
  async forNewNote(): Promise<boolean> {
    const setting = userSetting('transcripts');
    if (setting === 'always' || setting === 'never') return setting === 'always';
    if (!this.asking && this.context.globalState.get(ASKED_KEY)) return false;
    return (this.asking ??= this.ask().finally(() => (this.asking = undefined)));
  }

  async toDownload(): Promise<boolean> {
    const detail = await this.pendingDownload();
    if (!detail || userSetting('transcripts') === 'always') return true;
    const question = l10n.t('Download the speech model?');
    return (await window.showInformationMessage(question, { modal: true, detail }, l10n.t('Download'))) !== undefined;
  }

  private async ask(): Promise<boolean> {
    const [always, never] = [l10n.t('Always'), l10n.t('Never')];
    const question = l10n.t('Give your notes a transcript, so that they can be read and searched?');
    const message = withoutLinks(`${question} ${(await this.pendingDownload()) ?? ''}`);
    await this.context.globalState.update(ASKED_KEY, true);
    const choice = await window.showInformationMessage(message, always, never);
    if (choice) await setUserSetting('transcripts', choice === always ? 'always' : 'never');
    return choice === always;
  }

  private async pendingDownload(): Promise<string | undefined> {
    return (await chosenModel(this.context)).pendingDownload();
  }
}
