import * as l10n from '@vscode/l10n';
import { render } from 'preact';
import translations from 'translations';
import { packParcel, type Parcel } from '../../core/protocol/parcel';
import { decodeRecorderOptions } from '../../core/protocol/recorderOptions';
import { Recorder } from '../recorder/recorder';
import { RecorderPanel } from '../recorder/RecorderPanel';
import { type Delivery, Takes } from '../recorder/takes';
import { FloatButton, floatControlsWhileRecording, focusedWindow } from './floatingControls';
import { adoptPageStyles } from './pageStyles';

const options = decodeRecorderOptions(location.hash.slice(1) || (document.body.dataset.options ?? ''));
const language = (options.language || navigator.language).toLowerCase().replace(/^zh(-hans.*|-sg)?$/, 'zh-cn');
if (Object.hasOwn(translations, language)) {
  l10n.config({ contents: translations[language] ?? {} });
  document.documentElement.lang = language;
}

const takes = new Takes(options.author, copyParcel);
const recorder = new Recorder(takes, () => options, document.getElementById('lamejs')?.textContent ?? '');

addEventListener('beforeunload', (event) => {
  const take = takes.current.value;
  const wouldLoseTake = take && takes.store.hasFailed.value && take.info.copiedAtMs === undefined;
  if (wouldLoseTake) event.preventDefault();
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

async function copyParcel(parcel: Parcel): Promise<Delivery> {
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
