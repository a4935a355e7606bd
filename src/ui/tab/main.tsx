import * as l10n from '@vscode/l10n';
import { render } from 'preact';
import translations from 'translations';
import { decodeRecorderOptions } from '../../core/protocol/recorderOptions';
import { browserMicrophones } from '../audio/microphone';
import { createBrowserRecorder } from '../recorder/browserRecorder';
import { RecorderPanel } from '../recorder/RecorderPanel';
import { FloatButton, floatControlsWhileRecording } from './floatingControls';
import { LinkNotice } from './LinkNotice';
import { adoptPageStyles } from './pageStyles';
import { ParcelClipboard } from './parcelClipboard';
import { startByItself, stopAndCopyOnEnter } from './shortcuts';
import { TabLink } from './tabLink';

const options = decodeRecorderOptions(location.hash.slice(1) || (document.body.dataset.options ?? ''));
const language = (options.language || navigator.language).toLowerCase().replace(/^zh(-hans.*|-sg)?$/, 'zh-cn');
if (Object.hasOwn(translations, language)) {
  l10n.config({ contents: translations[language] ?? {} });
  document.documentElement.lang = language;
}

const canLink = options.offer !== '' && window === top && 'RTCPeerConnection' in window;
const link = canLink ? new TabLink({ token: options.token, sdp: options.offer }) : undefined;
const clipboard = new ParcelClipboard(() => link?.answer());
const recorder = createBrowserRecorder({
  source: link?.source ?? browserMicrophones(),
  options: () => options,
  lameSource: document.getElementById('lamejs')?.textContent ?? '',
  deliver: (parcel) => clipboard.copy(parcel),
});
link?.serve(recorder);
stopAndCopyOnEnter(recorder, clipboard);
void startByItself(recorder, options.token);

addEventListener('beforeunload', (event) => {
  const { current, kept, store } = recorder.takes;
  const hasUnsavedTake = [current.value, ...kept.value].some(
    (take) => take && take.info.copiedAtMs === undefined && take.info.discardedAtMs === undefined,
  );
  if (hasUnsavedTake && store.hasFailed.value) event.preventDefault();
});

floatControlsWhileRecording(recorder);
document.getElementById('fallback')?.remove();
adoptPageStyles(window);
document.title = l10n.t('Record a voice note');
render(
  <main class="stack">
    <h1>{document.title}</h1>
    {link && <LinkNotice link={link} />}
    <RecorderPanel recorder={recorder} options={options} onRecord={() => recorder.record()}>
      <FloatButton recorder={recorder} />
      <span class="muted">{l10n.t('Enter stops and copies.')}</span>
    </RecorderPanel>
  </main>,
  document.body.appendChild(document.createElement('div')),
);
