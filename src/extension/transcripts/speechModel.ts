import * as vscode from 'vscode';
import { type Bytes, utf8 } from '../../core/basics/bytes';
import { formatSize } from '../../core/basics/format';
import { MB } from '../../core/basics/limits';
import { childOf, type Location, resolveSetting } from '../../core/basics/location';
import { addressOf, DEFAULT_MODEL, faultOf, MODEL_FILES, sizeInMegabytesOf } from '../../core/transcript/model';
import { hostFiles } from '../host/files';
import { withProgress } from '../host/notifications';
import { userSetting } from '../host/settings';
import { workspaceRoots } from '../host/uris';
import { Download, ModelError, type ModelFault, PART_BYTES } from './download';

const { l10n } = vscode;

/** The model that the user's setting names. */
export interface SpeechModel {
  source: string;
  /** What the user must agree to first, if anything. */
  pendingDownload(): Promise<string | undefined>;
  prepare(signal: AbortSignal, onCancel: () => void): Promise<void>;
  partsOf(name: string): AsyncIterable<Bytes>;
}

export function downloadsFolder(context: vscode.ExtensionContext): Location {
  return childOf(context.globalStorageUri, 'speech-models');
}

export async function chosenModel(context: vscode.ExtensionContext): Promise<SpeechModel> {
  const source = userSetting('speechModel') || DEFAULT_MODEL;
  const address = addressOf(source);
  if (!address) return modelInFolder(source);
  const digest = new Uint32Array(await crypto.subtle.digest('SHA-256', utf8(address)));
  const folder = childOf(downloadsFolder(context), digest.subarray(0, 2).join('-'));
  const download = new Download(address, folder, hostFiles, (...request) => fetch(...request));
  const megabytes = sizeInMegabytesOf(source);
  return {
    source,
    partsOf: (name) => download.partsOf(name),
    async pendingDownload() {
      if (await download.isComplete()) return undefined;
      const size = megabytes ? l10n.t('about {0} MB', megabytes) : l10n.t('66 to 510 MB for the usual ones');
      return l10n.t(
        'This downloads a speech model once ({0}) from {1}. Your audio never leaves this device.',
        size,
        address.replace(/\/resolve\/main\/$/, ''),
      );
    },
    async prepare(signal, onCancel) {
      if (await download.isComplete()) return;
      await withProgress(l10n.t('Downloading the speech model'), (progress, cancelled) => {
        let shownBytes = 0;
        const report = (sizeBytes: number): void => {
          if (sizeBytes - shownBytes < MB) return;
          const increment = megabytes && (100 * (sizeBytes - shownBytes)) / (megabytes * MB);
          progress.report({ message: formatSize((shownBytes = sizeBytes)), increment });
        };
        cancelled.onabort = onCancel;
        return download.run(signal, report).finally(() => signal.throwIfAborted());
      });
    },
  };
}

function modelInFolder(source: string): SpeechModel {
  const folder = resolveSetting(source, undefined, source.includes('${') ? undefined : workspaceRoots()[0]);
  const locate = (name: string): Location | undefined => folder && childOf(folder, name);
  return {
    source,
    pendingDownload: () => Promise.resolve(undefined),
    async prepare() {
      for (const name of MODEL_FILES) {
        const file = locate(name);
        if (!file || !(await hostFiles.stat(file).catch(() => undefined)))
          throw new ModelError({ kind: 'missing', name });
      }
    },
    async *partsOf(name) {
      const file = locate(name);
      const bytes = file && (await hostFiles.read(file));
      const kind = bytes && faultOf(name, bytes, bytes.length);
      if (!bytes || kind) throw new ModelError({ kind: kind ?? 'missing', name });
      yield* inParts(bytes);
    },
  };
}

/** Copies, since VS Code sends the whole buffer behind a view of it. */
export function* inParts(bytes: Bytes): Generator<Bytes> {
  for (let start = 0; start < bytes.length; start += PART_BYTES) yield bytes.slice(start, start + PART_BYTES);
}

export function describeModelFault(fault: ModelFault, source: string): string {
  switch (fault.kind) {
    case 'unreachable':
      return l10n.t(
        'The speech model {0} could not be reached ({1}). You may be offline, or a firewall or the server may not allow it.',
        source,
        fault.reason,
      );
    case 'interrupted':
      return l10n.t(
        'The download of the speech model was interrupted ({0}). Another try goes on from there.',
        fault.reason,
      );
    case 'unwritable':
      return l10n.t('The speech model could not be stored. The disk may be full: {0}', fault.reason);
    case 'refused':
      return l10n.t('The server of the speech model {0} answered {1} for {2}.', source, fault.status, fault.name);
    case 'web-page':
      return l10n.t(
        'A web page came instead of {0} of the speech model. A proxy or a sign-in page may be in the way.',
        fault.name,
      );
    case 'cut-short':
      return l10n.t('{0} of the speech model {1} is incomplete.', fault.name, source);
    case 'not-whisper':
      return l10n.t('{0} is not a Whisper model in ONNX form: its {1} is something else.', source, fault.name);
    case 'missing':
      return l10n.t('{0} is not a folder with a speech model: it has no {1}.', source, fault.name);
  }
}
