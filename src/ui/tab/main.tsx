import * as l10n from '@vscode/l10n';
import { render } from 'preact';
import translations from 'translations';
import { packParcel, type Parcel } from '../../core/protocol/parcel';
import { decodeRecorderOptions } from '../../core/protocol/recorderOptions';
import { createBrowserRecorder } from '../recorder/browserRecorder';
import { RecorderPanel } from '../recorder/RecorderPanel';
import { FloatButton, floatControlsWhileRecording, focusedWindow } from './floatingControls';
import { adoptPageStyles } from './pageStyles';

const options = decodeRecorderOptions(location.hash.slice(1) || (document.body.dataset.options ?? ''));
const language = (options.language || navigator.language).toLowerCase().replace(/^zh(-hans.*|-sg)?$/, 'zh-cn');
if (Object.hasOwn(translations, language)) {
  l10n.config({ contents: translations[language] ?? {} });
  document.documentElement.lang = language;
}

const recorder = createBrowserRecorder(() => options, document.getElementById('lamejs')?.textContent ?? '', copyParcel);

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
    <RecorderPanel recorder={recorder} options={options}>
      <FloatButton recorder={recorder} />
    </RecorderPanel>
  </main>,
  document.body.appendChild(document.createElement('div')),
);

async function copyParcel(parcel: Parcel): Promise<'copied' | 'refused'> {
  try {
    const flavours = Object.entries(packParcel(parcel)).map(
      ([type, text]) => [type, new Blob([text], { type })] as const,
    );
    await focusedWindow().navigator.clipboard.write([new ClipboardItem(Object.fromEntries(flavours))]);
    return 'copied';
  } catch {
    return 'refused';
  }
}
