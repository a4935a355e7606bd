import type { RecorderOptions } from '../../core/protocol/recorderOptions';
import { WorkerEncoder } from '../audio/encoder';
import { AudioOutput } from '../audio/output';
import type { SampleSource } from '../audio/sampleSource';
import { download } from '../controls/download';
import { Recorder } from './recorder';
import { type Deliver, type Remembered, Takes } from './takes';
import { IndexedDbTakeStore } from './takeStore';

interface Parts {
  source: SampleSource;
  options: () => RecorderOptions;
  lameSource: string;
  deliver: Deliver;
}

/** A recorder made of this browser's own workers, storage and speakers. */
export function createBrowserRecorder({ source, options, lameSource, deliver }: Parts): Recorder {
  const store = new IndexedDbTakeStore();
  const takes = new Takes(options().author, { store, replay: new AudioOutput(), remembered, deliver, download });
  return new Recorder(takes, {
    source,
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
