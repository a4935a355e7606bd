import * as l10n from '@vscode/l10n';
import { render } from 'preact';
import controlStyles from '../../../media/styles/controls.css';
import recorderStyles from '../../../media/styles/recorder.css';
import viewStyles from '../../../media/styles/view.css';
import { fromBase64 } from '../../core/basics/bytes';
import { parseToView } from '../../core/protocol/messages';
import { mayUseMicrophone } from '../audio/microphone';
import { canStreamMp3 } from '../audio/streamedMp3';
import { adoptStyles } from '../controls/styles';
import { View } from './View';
import { ViewModel } from './viewModel';

void mayUseMicrophone().then(start);

function start(hasOwnMicrophone: boolean): void {
  const extension = acquireVsCodeApi();
  const model = new ViewModel((message) => extension.postMessage(message), hasOwnMicrophone);

  l10n.config({ contents: new TextDecoder().decode(fromBase64(document.body.dataset.translations ?? '')) });

  addEventListener('message', ({ data, origin }) => {
    // VS Code's own frame around this one has the same origin; no other page does.
    const message = origin === window.origin ? parseToView(data) : undefined;
    if (message) model.receive(message);
  });
  document.documentElement.addEventListener('pointerenter', () => model.act('pointerEntered'));

  const reportTheme = (): void => {
    const color = document.documentElement.style.getPropertyValue('--vscode-textLink-foreground');
    if (color) model.post({ type: 'theme', color });
  };
  new MutationObserver(reportTheme).observe(document.documentElement, { attributeFilter: ['style'] });
  reportTheme();

  model.post({ type: 'ready', mayUseMicrophone: hasOwnMicrophone, canStreamMp3: canStreamMp3() });
  // These run while the first note is on its way.
  if (document.body.dataset.toPlay === 'true') model.player.output.warmUp();
  adoptStyles(window, controlStyles, recorderStyles, viewStyles);
  render(<View model={model} />, document.body.appendChild(document.createElement('div')));
}
