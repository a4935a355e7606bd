import * as vscode from 'vscode';
import { within } from '../host/events';
import { userSetting } from '../host/settings';
import { type RecorderAccess, recorderAccess, runsAsPage } from './recorderAccess';

const { env, l10n } = vscode;
const HOSTED_KEY = 'hostedRecorderAnswer';
const USED_KEY = 'recorderAddresses';
const KEPT_ADDRESSES = 10;
const PROBE_TIMEOUT_MS = 5000;

export const RECORDER_PAGE_NAME = 'voice-annotation-recorder.html';

export interface RecorderAddress {
  access: RecorderAccess;
  uri: vscode.Uri;
}

/** Chooses the recorder page: the user's own, else the extension's if it runs, else the project's hosted one, else a saved one. */
export class RecorderAddresses {
  private ownPageRuns?: boolean;

  constructor(private readonly context: vscode.ExtensionContext) {}

  /** Whether a tab might open, as far as is known without asking anyone. */
  get mayOpen(): boolean {
    const isOwnPossible = this.own().access !== 'download' && this.ownPageRuns !== false;
    return (
      userSetting('recorderUrl') !== '' ||
      isOwnPossible ||
      (this.hosted() !== undefined && this.hostedAnswer() !== false)
    );
  }

  /** Throws if the user's setting is wrong. */
  async choose(): Promise<RecorderAddress> {
    const chosen = userSetting('recorderUrl');
    if (chosen) return { access: 'serve', uri: securePage(chosen) };
    const own = this.own();
    if (own.access !== 'download' && (await this.runs(own))) return own;
    const hosted = this.hosted();
    return hosted && (await this.mayUse(hosted)) ? { access: 'serve', uri: hosted } : { ...own, access: 'download' };
  }

  /** A browser keeps takes by origin, so those of one address cannot be seen from another. */
  async remember({ access, uri }: RecorderAddress): Promise<void> {
    if (access !== 'serve' || this.used()[0] === uri.toString()) return;
    const others = this.used().filter((each) => !isSameOrigin(vscode.Uri.parse(each), uri));
    await this.context.globalState.update(USED_KEY, [uri.toString(), ...others].slice(0, KEPT_ADDRESSES));
  }

  /** The other pages that may keep takes. The extension's own is always one, since earlier versions kept no list. */
  earlierThan(current: RecorderAddress | undefined): RecorderAddress[] {
    const own = this.own();
    const used = this.used().map((each): RecorderAddress => ({ access: 'serve', uri: vscode.Uri.parse(each) }));
    const all = [...(own.access === 'download' || this.ownPageRuns === false ? [] : [own]), ...used];
    return all.filter(
      ({ uri }, index) =>
        !(current && isSameOrigin(uri, current.uri)) && all.findIndex((each) => isSameOrigin(each.uri, uri)) === index,
    );
  }

  private own(): RecorderAddress {
    const { extensionUri, globalStorageUri } = this.context;
    const access = recorderAccess(extensionUri, globalStorageUri, env.uiKind === vscode.UIKind.Desktop);
    // The copy's path has no version in it, because a browser may tie the page's kept takes to its path.
    const uri =
      access === 'serve'
        ? vscode.Uri.joinPath(extensionUri, 'dist/recorder.html')
        : vscode.Uri.joinPath(globalStorageUri, RECORDER_PAGE_NAME);
    return { access, uri };
  }

  /** One request for each window, unless it fails. */
  private async runs({ access, uri }: RecorderAddress): Promise<boolean> {
    if (access !== 'serve') return true;
    if (this.ownPageRuns !== undefined) return this.ownPageRuns;
    const response = await within(PROBE_TIMEOUT_MS, fetch(uri.toString(true), { cache: 'no-store' }), undefined).catch(
      () => undefined,
    );
    response?.body?.cancel().catch(() => undefined);
    return response !== undefined && (this.ownPageRuns = response.ok && runsAsPage(response.headers));
  }

  /** A release writes it into the manifest. */
  private hosted(): vscode.Uri | undefined {
    const { hostedRecorder } = this.context.extension.packageJSON as { hostedRecorder?: string };
    return hostedRecorder ? securePage(hostedRecorder) : undefined;
  }

  private hostedAnswer(): boolean | undefined {
    return this.context.globalState.get<Record<string, boolean>>(HOSTED_KEY)?.[String(this.hosted())];
  }

  private async mayUse(hosted: vscode.Uri): Promise<boolean> {
    const known = this.hostedAnswer();
    if (known !== undefined) return known;
    const [use, save] = [l10n.t('Use the hosted page'), l10n.t('Save the page instead')];
    const detail = l10n.t(
      "This host cannot run the extension's own recorder page. The project hosts the same page at {0}. It gets your microphone, and uploads nothing.",
      hosted.toString(true),
    );
    const choice = await vscode.window.showInformationMessage(
      l10n.t('Record with the hosted page?'),
      { modal: true, detail },
      use,
      save,
    );
    if (choice) await this.context.globalState.update(HOSTED_KEY, { [hosted.toString()]: choice === use });
    return choice === use;
  }

  private used(): string[] {
    return this.context.globalState.get(USED_KEY, []);
  }
}

function isSameOrigin(a: vscode.Uri, b: vscode.Uri): boolean {
  return a.scheme === b.scheme && a.authority === b.authority;
}

function securePage(address: string): vscode.Uri {
  if (/^(https:\/\/[^/]|http:\/\/(localhost|127\.0\.0\.1)(:\d+)?(\/|$))/i.test(address))
    return vscode.Uri.parse(address.replace(/^https?/i, (scheme) => scheme.toLowerCase()));
  throw new Error(
    l10n.t('voiceAnnotation.recorderUrl must be an https address, since only such a page gets the microphone'),
  );
}
