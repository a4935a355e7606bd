import type { RecorderOptions } from '../../core/protocol/recorderOptions';
import { WorkerEncoder } from '../audio/encoder';
import { browserMicrophones } from '../audio/microphone';
import { AudioOutput } from '../audio/output';
import { download } from '../controls/download';
import { Recorder } from './recorder';
import { type Deliver, type Remembered, Takes } from './takes';
import { IndexedDbTakeStore } from './takeStore';

/** A recorder made of this browser's own microphones, workers, storage and speakers. */
export function createBrowserRecorder(options: () => RecorderOptions, lameSource: string, deliver: Deliver): Recorder {
  const store = new IndexedDbTakeStore();
  const takes = new Takes(options().author, { store, replay: new AudioOutput(), remembered, deliver, download });
  return new Recorder(takes, {
    source: browserMicrophones,
    createEncoder: (quality) => new WorkerEncoder(lameSource, quality),
    remembered,
    options,
  });
}

// Where site data is blocked, merely naming localStorage throws. The recorder then remembers nothing.
const remembered: Remembered = {
  get(name) {
    try {
      return localStorage.getItem(`voice-annotation:${name}`) ?? '';
    } catch {
      return '';
    }
  },
  set(name, value) {
    try {
      localStorage.setItem(`voice-annotation:${name}`, value);
    } catch {
      return;
    }
  },
};
