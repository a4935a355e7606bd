import * as vscode from 'vscode';
import type { Bytes } from '../../core/basics/bytes';
import { sliceMp3 } from '../../core/note/mp3Frames';
import type { Note } from '../../core/note/noteFile';
import { type Heard, hearNote, WINDOW_MS } from '../../core/transcript/hearing';
import { ENGINE_FILES, MODEL_FILES } from '../../core/transcript/model';
import type { Transcript } from '../../core/transcript/transcript';
import { readBytes } from '../host/files';
import type { PanelChannel } from '../host/panelChannel';
import { describeRequestFailure } from '../host/panelView';
import { speechLanguage } from '../host/settings';
import { inParts, type SpeechModel } from './speechModel';

const { l10n } = vscode;
/** A large model on one thread of a slow machine. */
const WINDOW_TIMEOUT_MS = 10 * 60_000;
const MAX_TRIES = 4;

export interface Recognizing {
  view: PanelChannel;
  extensionUri: vscode.Uri;
  model: SpeechModel;
  signal: AbortSignal;
  /** Awaited before each window. */
  onProgress(fraction: number): Promise<void>;
}

/** Has the panel hear an MP3, a window at a time, so that memory does not grow with its length. */
export function recognize({ audio, durationMs }: Note, job: Recognizing): Promise<Transcript | undefined> {
  const { view, model, signal } = job;
  const script = /^zh-(tw|hk|hant)/i.test(speechLanguage() ?? vscode.env.language) ? 'traditional' : 'simplified';
  const code = speechLanguage()?.toLowerCase().split('-')[0];

  return hearNote(durationMs, code, async (fromMs, isLast, language): Promise<Heard> => {
    await job.onProgress(fromMs / durationMs);
    const window = { key: model.source, ...sliceMp3(audio, fromMs, WINDOW_MS), isLast, language, script } as const;
    for (let tries = 1; ; tries++) {
      const answer = await view.request('hear', window, { signal, timeoutMs: WINDOW_TIMEOUT_MS });
      signal.throwIfAborted();
      // A view that was moved has forgotten the model.
      if (typeof answer === 'string' && (answer !== 'reset' || tries >= MAX_TRIES))
        throw new Error(describeRequestFailure(answer));
      if (typeof answer === 'string') continue;
      const { result } = answer;
      if (result.outcome === 'heard') return result;
      if (result.outcome === 'failed') throw new Error(l10n.t('The speech model failed: {0}', result.reason));
      if (result.outcome === 'undecodable') throw new Error(l10n.t('This host cannot decode the audio of this note.'));
      if (result.outcome === 'unknown-language')
        throw new Error(
          l10n.t('The speech model does not know the language "{0}" of voiceAnnotation.speechLanguage.', code ?? ''),
        );
      if (tries >= MAX_TRIES) throw new Error(describeRequestFailure('reset'));
      await sendModel(job);
    }
  });
}

async function sendModel({ view, extensionUri, model, signal }: Recognizing): Promise<void> {
  const engineParts = async (name: string): Promise<Iterable<Bytes>> =>
    inParts(await readBytes(vscode.Uri.joinPath(extensionUri, 'dist/speech', name)));
  for (const name of [...MODEL_FILES, ENGINE_FILES.wasm, ENGINE_FILES.runtime, ENGINE_FILES.worker]) {
    let isFirst = true;
    for await (const bytes of MODEL_FILES.includes(name) ? model.partsOf(name) : await engineParts(name)) {
      const answer = await view.request(
        'speechFile',
        { key: model.source, name, bytes, isFirst },
        { signal, timeoutMs: 60_000 },
      );
      if (typeof answer === 'string') return;
      isFirst = false;
    }
  }
}
