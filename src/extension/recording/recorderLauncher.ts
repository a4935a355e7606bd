import * as vscode from 'vscode';
import { messageOf } from '../../core/basics/format';
import { KEPT_DAYS } from '../../core/basics/limits';
import type { LinkState, RecordingRoute, TakeCommand, TakeStatus } from '../../core/protocol/messages';
import type { RecorderOptions } from '../../core/protocol/recorderOptions';
import { Emitter } from '../host/events';
import { readAsset } from '../host/files';
import { notify, showBriefly, withProgress } from '../host/notifications';
import type { PanelChannel } from '../host/panelChannel';
import { describeRequestFailure } from '../host/panelView';
import { isEnabled, quality } from '../host/settings';
import type { NoteStore } from '../notes/noteStore';
import type { Author } from '../notes/author';
import { type Place, placeAtCursor } from './place';
import { RECORDER_PAGE_NAME, type RecorderAddress, RecorderAddresses } from './recorderAddresses';
import { openRecorderTab, recorderOptionsFor, recorderPage } from './recorderTab';
import type { RecordingSession, Wait } from './recordingSession';

const { l10n } = vscode;
/** A linked tab answers in milliseconds. After this a new one opens, so that nobody speaks into nothing. */
const LINK_TIMEOUT_MS = 1200;
const NO_TAKE: TakeStatus = { state: 'none', durationMs: 0, levels: [], alert: '' };

interface Dependencies {
  context: vscode.ExtensionContext;
  view: PanelChannel;
  store: NoteStore;
  session: RecordingSession<vscode.TextDocument>;
  author: Author;
}

/** Starts and stops takes: in the panel where it has a microphone of its own or a linked one, otherwise in a browser tab. */
export class RecorderLauncher {
  /** The take in the panel. Of one in a tab, nothing is known. */
  take = NO_TAKE;
  link: LinkState = 'none';
  private recording: RecordingRoute = { route: 'none' };
  private lastOptions?: RecorderOptions;
  private lameSource?: string;
  /** What the last tab was opened with. */
  private tab?: { address: RecorderAddress; options: RecorderOptions };
  private readonly addresses: RecorderAddresses;
  private readonly changes = new Emitter();
  readonly onDidChange = this.changes.event;

  constructor(private readonly dependencies: Dependencies) {
    const { view, session } = dependencies;
    this.addresses = new RecorderAddresses(dependencies.context);
    view.on('ready', () => this.setRoute(this.recording));
    view.on('take', ({ take }) => this.update({ take }));
    view.on('link', ({ state }) => {
      if (state === 'none' && this.link !== 'none') this.fallBackToTab();
      this.update({ link: state });
      // Read now, so that the next note does not wait for it.
      if (state !== 'none') void this.readEncoder();
    });
    view.onDidReset(() => this.update({ take: NO_TAKE, link: 'none' }));
    view.onAction('startTake', () => this.start(session.current ?? session.begin(placeAtCursor())));
    view.onAction('openTab', () => this.openTab(session.current ?? session.begin(placeAtCursor())));
    view.onAction('savePage', () => this.savePage());
    view.onAction('copyPageAddress', () => this.copyPageAddress());
    view.onAction('openEarlierRecorder', () => this.openEarlierRecorder());
    session.onDidChange(() => session.current || this.setRoute({ route: 'none' }));
  }

  /** The record command: it ends the take in the panel, or begins one. */
  async toggle(place: Place | undefined): Promise<void> {
    const { state } = this.take;
    // A cancelled take needs a moment to finish, and the panel starts the next one after it.
    const isGivenUp = state === 'finishing' && this.recording.route === 'none';
    if (state === 'none' || state === 'silent' || isGivenUp) await this.start(this.dependencies.session.begin(place));
    else if (state === 'starting') this.cancel();
    else if (state !== 'finishing') this.control('save');
  }

  control(command: TakeCommand): void {
    this.dependencies.view.post({ type: 'controlTake', command });
  }

  cancel(): void {
    if (this.take.durationMs > 0)
      showBriefly(l10n.t('Recording cancelled. The panel keeps its take for {0} days.', KEPT_DAYS));
    this.control('discard');
    this.dependencies.session.end();
    this.setRoute({ route: 'none' });
  }

  /** Shows the panel's recorder with the takes that it keeps, and starts nothing. */
  async showRecorder(): Promise<void> {
    const { view, session } = this.dependencies;
    const [options, lameSource] = await Promise.all([
      this.optionsFor(session.current?.tracked?.place),
      this.readEncoder(),
    ]);
    this.showInPanel(options, lameSource);
    if (!(await view.show({ takeFocus: true }))) notify('error', describeRequestFailure('not-ready'));
  }

  /** Opens a page that may keep takes which the present one cannot see. It does not start recording. */
  async openEarlierRecorder(): Promise<void> {
    const items = this.addresses
      .earlierThan(this.tab?.address)
      .map((address) => ({ address, label: address.uri.toString(true) }));
    if (items.length === 0) return notify('info', l10n.t('The recorder has had no other address.'));
    const choice = await vscode.window.showQuickPick(items, {
      placeHolder: l10n.t('Open the recorder that keeps the take'),
    });
    if (choice)
      await openRecorderTab(
        this.dependencies.context.extensionUri,
        choice.address,
        await this.optionsFor(placeAtCursor()),
      );
  }

  private async start(wait: Wait): Promise<void> {
    const { view, session } = this.dependencies;
    const looking = this.optionsFor(wait.tracked?.place);
    const ready = await view.start();
    if (session.current !== wait) return;
    if (!ready?.mayUseMicrophone && this.link === 'none') return this.openTab(wait, looking);

    this.update({ take: { ...NO_TAKE, state: 'starting' } });
    const lameSource = await this.readEncoder();
    // Only the quality matters for the first sample. The rest takes a look at the workspace, and follows.
    const early = this.lastOptions ? { ...this.lastOptions, quality: quality() } : await looking;
    if (session.current !== wait) return this.update({ take: NO_TAKE });
    this.showInPanel(early, lameSource);
    const answer = await view.request('startTake', {}, ready?.mayUseMicrophone ? {} : { timeoutMs: LINK_TIMEOUT_MS });
    if (typeof answer === 'string' && session.current === wait && this.recording.route === 'view') {
      view.post({ type: 'releaseLink' });
      return this.fallBackToTab();
    }
    const options = await looking;
    if (session.current === wait && this.recording.route === 'view') this.showInPanel(options, lameSource);
  }

  /** For a take that was starting in the panel when its link turned out to be dead. */
  private fallBackToTab(): void {
    const wait = this.dependencies.session.current;
    if (!wait || this.take.state !== 'starting' || this.recording.route !== 'view') return;
    this.setRoute({ route: 'none' });
    this.update({ take: NO_TAKE, link: 'none' });
    void this.openTab(wait);
  }

  private async openTab(wait: Wait, looking = this.optionsFor(wait.tracked?.place)): Promise<void> {
    const { context, view, session } = this.dependencies;
    const choosing = this.addresses.choose();
    const [ready, options] = await Promise.all([view.show(), looking, choosing.catch(() => undefined)]);
    const token = [...crypto.getRandomValues(new Uint32Array(4))]
      .map((part) => part.toString(16).padStart(8, '0'))
      .join('');
    const answer =
      ready && !ready.mayUseMicrophone && isEnabled('linkMicrophone') && (await view.request('makeOffer', { token }));
    if (session.current !== wait) return;
    const again = {
      [l10n.t('Open the recorder again')]: () => this.openTab(session.current ?? session.begin(placeAtCursor())),
    };
    try {
      const address = await choosing;
      this.tab = { address, options: { ...options, token, offer: typeof answer === 'object' ? answer.sdp : '' } };
      this.showTabGuide(options, address);
      if (address.access === 'download') return ready ? undefined : void this.startLate(wait);
      void this.addresses.remember(address);
      if (!(await openRecorderTab(context.extensionUri, address, this.tab.options))) {
        session.end(wait);
        notify('info', l10n.t('The recorder was not opened, so nothing is being recorded.'), again);
      } else if (!ready) {
        const message = l10n.t('Record in the browser tab, choose Save to project there, then paste in this editor.');
        notify('info', message, { ...again, [l10n.t('Cancel recording')]: () => session.end() });
      }
    } catch (error) {
      this.showTabGuide(options);
      notify('error', l10n.t('The recorder could not be opened: {0}.', messageOf(error)), {
        [l10n.t('Save the recorder page')]: () => this.savePage(),
      });
    }
  }

  /** With no tab to fall back on, a panel that is only slow still gets its take. */
  private async startLate(wait: Wait): Promise<void> {
    const { view, session } = this.dependencies;
    if (session.current !== wait) return;
    const ended = new AbortController();
    const listener = session.onDidChange(() => session.current === wait || ended.abort());
    const title = l10n.t(
      'Waiting for the panel, so nothing is being recorded yet. If it stays empty, blocked third-party cookies are the usual reason.',
    );
    const ready = await withProgress(title, (_, cancellation) => {
      cancellation.addEventListener('abort', () => session.end(wait));
      return view.waitLonger(ended.signal);
    });
    listener.dispose();
    if (session.current !== wait) return;
    if (!ready) notify('error', describeRequestFailure('not-ready'));
    else if (ready.mayUseMicrophone) await this.start(wait);
  }

  private async savePage(): Promise<void> {
    const { context, view } = this.dependencies;
    const file = await recorderPage(context.extensionUri, this.tab?.options ?? (await this.optionsFor(undefined)));
    const answer = await view.request('download', { name: RECORDER_PAGE_NAME, file });
    if (typeof answer === 'string') notify('error', describeRequestFailure(answer));
  }

  private async copyPageAddress(): Promise<void> {
    if (!this.tab) return;
    await vscode.env.clipboard.writeText(this.tab.address.uri.with({ scheme: 'file' }).toString());
    showBriefly(l10n.t("Copied. Paste it into a web browser's address bar."));
  }

  private async optionsFor(place: Place | undefined): Promise<RecorderOptions> {
    return (this.lastOptions = await recorderOptionsFor(this.dependencies.store, this.dependencies.author, place));
  }

  private async readEncoder(): Promise<string> {
    return (this.lameSource ??= await readAsset(this.dependencies.context.extensionUri, 'dist/lamejs.js'));
  }

  private update(changes: { take?: TakeStatus; link?: LinkState }): void {
    Object.assign(this, changes);
    this.changes.fire();
  }

  private showInPanel(options: RecorderOptions, lameSource: string): void {
    this.setRoute({ route: 'view', options, lameSource, mayOpenTab: this.addresses.mayOpen });
  }

  private showTabGuide(options: RecorderOptions, address?: RecorderAddress): void {
    const page = ({ serve: 'served', 'open-copy': 'copied', 'reveal-copy': 'copied', download: 'saved' } as const)[
      address?.access ?? 'download'
    ];
    this.setRoute({ route: 'tab', options, page, hasEarlierAddress: this.addresses.earlierThan(address).length > 0 });
  }

  private setRoute(recording: RecordingRoute): void {
    this.recording = recording;
    this.dependencies.view.post({ type: 'recording', recording });
  }
}
