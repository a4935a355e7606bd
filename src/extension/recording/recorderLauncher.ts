import * as vscode from 'vscode';
import { messageOf } from '../../core/basics/format';
import type { RecordingRoute } from '../../core/protocol/messages';
import type { RecorderOptions } from '../../core/protocol/recorderOptions';
import { folderToSave } from '../../core/workspace/noteFolders';
import { isWritable, readAsset } from '../host/files';
import { notify } from '../host/notifications';
import type { PanelChannel } from '../host/panelChannel';
import { describeRequestFailure } from '../host/panelView';
import { quality } from '../host/settings';
import { displayPath, fileBehind, toUri } from '../host/uris';
import type { NoteStore } from '../notes/noteStore';
import { describeFolderProblem } from '../notes/problems';
import type { Author } from './author';
import type { Place } from './place';
import { openRecorderTab, RECORDER_PAGE_NAME, recorderPage } from './recorderTab';
import type { RecordingSession } from './recordingSession';

const { l10n } = vscode;

interface Dependencies {
  context: vscode.ExtensionContext;
  view: PanelChannel;
  store: NoteStore;
  session: RecordingSession<vscode.TextDocument>;
  author: Author;
}

/** Opens the recorder: in the view where the host allows it the microphone, otherwise in a browser tab. */
export class RecorderLauncher {
  private recording: RecordingRoute = { route: 'none' };

  constructor(private readonly dependencies: Dependencies) {
    const { view, session } = dependencies;
    view.on('ready', () => this.setRoute(this.recording));
    view.onAction('openTab', () => this.withOptions((options) => this.openTab(options)));
    view.onAction('savePage', () => this.withOptions((options) => this.savePage(options)));
    session.onDidChange(() => session.current || this.setRoute({ route: 'none' }));
  }

  async launch(place: Place | undefined): Promise<void> {
    const { context, view, session } = this.dependencies;
    const wait = session.begin(place);
    const [ready, options] = await Promise.all([view.show(), this.optionsFor(place)]);
    if (session.current !== wait) return;

    if (ready?.mayUseMicrophone) {
      const lameSource = await readAsset(context.extensionUri, 'dist/lamejs.js');
      if (session.current !== wait) return;
      this.setRoute({ route: 'view', options, lameSource });
      await view.show({ takeFocus: true });
      return;
    }
    await this.openTab(options);
    if (!ready) {
      notify('info', l10n.t('Record in the browser tab, choose Save to project there, then paste in this editor.'), {
        [l10n.t('Open the recorder again')]: () => this.openTab(options),
        [l10n.t('Cancel recording')]: () => session.end(),
      });
    }
  }

  private async optionsFor(place: Place | undefined): Promise<RecorderOptions> {
    const { store, author } = this.dependencies;
    const [{ folder, problems }, name] = await Promise.all([
      folderToSave(store.look(), place && fileBehind(place.uri)),
      author.name(),
    ]);
    for (const problem of problems) notify('warning', describeFolderProblem(problem));
    // A read-only editor takes no paste, so afterwards there would be no moment to say it.
    if (folder && isWritable(folder) === false)
      notify(
        'warning',
        l10n.t(
          'This workspace is read-only, so a note cannot be saved in it. You can still record one and download it.',
        ),
      );
    const project = (folder && vscode.workspace.getWorkspaceFolder(toUri(folder))?.name) ?? vscode.workspace.name ?? '';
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
    const answer = await view.request('download', {
      name: RECORDER_PAGE_NAME,
      file: await recorderPage(context, options),
    });
    if (typeof answer === 'string') notify('error', describeRequestFailure(answer));
  }

  private withOptions(use: (options: RecorderOptions) => unknown): void {
    if (this.recording.route !== 'none') use(this.recording.options);
  }

  private setRoute(recording: RecordingRoute): void {
    this.recording = recording;
    this.dependencies.view.post({ type: 'recording', recording });
  }
}
