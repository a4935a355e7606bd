import * as vscode from 'vscode';
import { messageOf } from '../../core/basics/format';
import type { RecordingRoute } from '../../core/protocol/messages';
import type { RecorderOptions } from '../../core/protocol/recorderOptions';
import { notify } from '../host/notifications';
import { describeFolderProblem } from '../notes/problems';
import { quality } from '../host/settings';
import { readAsset } from '../host/assets';
import { isReadOnly } from '../host/files';
import type { NoteFolders } from '../notes/noteFolders';
import { displayPath } from '../host/uris';
import type { PanelView } from '../host/panelView';
import type { Author } from './author';
import type { Awaiting } from './awaiting';
import type { Place } from './place';
import { openRecorderTab, RECORDER_PAGE_NAME, recorderPage } from './recorderTab';

const { l10n } = vscode;

interface Dependencies {
  context: vscode.ExtensionContext;
  view: PanelView;
  folders: NoteFolders;
  awaiting: Awaiting;
  author: Author;
}

/** Opens the recorder: in the view where the host allows it the microphone, otherwise in a browser tab. */
export class RecorderLauncher implements vscode.Disposable {
  private recording: RecordingRoute = { route: 'none' };
  private readonly listeners: vscode.Disposable;

  constructor(private readonly dependencies: Dependencies) {
    const { view, awaiting } = dependencies;
    this.listeners = vscode.Disposable.from(
      view.on('ready', () => this.setRoute(this.recording)),
      view.onAction('openTab', () => this.withOptions((options) => this.openTab(options))),
      view.onAction('savePage', () => this.withOptions((options) => this.savePage(options))),
      awaiting.onDidChange(() => awaiting.isActive || this.setRoute({ route: 'none' })),
    );
  }

  async launch(place: Place | undefined): Promise<void> {
    const { context, view, awaiting } = this.dependencies;
    awaiting.begin(place);
    const [ready, options] = await Promise.all([view.show(), this.optionsFor(place)]);
    if (!awaiting.isActive) return;

    if (ready?.mayUseMicrophone) {
      this.setRoute({ route: 'view', options, lameSource: await readAsset(context.extensionUri, 'dist/lamejs.js') });
      await view.show({ takeFocus: true });
      return;
    }
    await this.openTab(options);
    if (!ready) {
      notify('info', l10n.t('Record in the browser tab, choose Save to project there, then paste in this editor.'), {
        [l10n.t('Open the recorder again')]: () => this.openTab(options),
        [l10n.t('Cancel recording')]: () => awaiting.end(),
      });
    }
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private async optionsFor(place: Place | undefined): Promise<RecorderOptions> {
    const { folders, author } = this.dependencies;
    const [{ folder, problems }, name] = await Promise.all([folders.toSave(place?.uri), author.name()]);
    for (const problem of problems) notify('warning', describeFolderProblem(problem));
    // A read-only editor takes no paste, so afterwards there would be no moment to say it.
    if (folder && isReadOnly(folder))
      notify(
        'warning',
        l10n.t(
          'This workspace is read-only, so a note cannot be saved in it. You can still record one and download it.',
        ),
      );
    const project = (folder && vscode.workspace.getWorkspaceFolder(folder)?.name) ?? vscode.workspace.name ?? '';
    return {
      project,
      destination: folder ? displayPath(folder) : '',
      author: name,
      quality: quality(),
      language: vscode.env.language,
    };
  }

  private async openTab(options: RecorderOptions): Promise<void> {
    this.setRoute({ route: 'tab', options });
    try {
      await openRecorderTab(this.dependencies.context, options);
    } catch (error) {
      notify('error', l10n.t('The recorder could not be opened: {0}.', messageOf(error)), {
        [l10n.t('Save the recorder page')]: () => this.savePage(options),
      });
    }
  }

  private async savePage(options: RecorderOptions): Promise<void> {
    const { context, view } = this.dependencies;
    view.post({ type: 'download', name: RECORDER_PAGE_NAME, file: await recorderPage(context, options) });
  }

  private withOptions(use: (options: RecorderOptions) => unknown): void {
    if (this.recording.route !== 'none') use(this.recording.options);
  }

  private setRoute(recording: RecordingRoute): void {
    this.recording = recording;
    this.dependencies.view.post({ type: 'recording', recording });
  }
}
