import assert from 'node:assert/strict';
import { encodeMp3 } from '../../scripts/lib/mp3.mjs';
import { concatBytes } from '../../src/core/basics/bytes.ts';
import { splitForEncoding } from '../../src/core/note/mp3Parts.ts';
import { QUALITIES } from '../../src/core/protocol/recorderOptions.ts';
import { decode, tone } from '../support/audio.mjs';

describe('audio that several encoders share', () => {
  for (const [quality, { sampleRateHz, kbps }] of Object.entries(QUALITIES)) {
    it(`joins with no gap or click, at ${quality} quality`, async () => {
      const samples = tone(300, 4.3, { sampleRateHz, riseHzPerSecond: 200 });
      const parts = splitForEncoding(samples.length, sampleRateHz, 3);
      const joined = parts.map(({ start, end, trim }) =>
        trim(encodeMp3(samples.subarray(start, end), sampleRateHz, kbps)),
      );
      const [shared, alone] = [await decode(concatBytes(joined)), await decode(encodeMp3(samples, sampleRateHz, kbps))];
      assert.equal(shared.samples.length, alone.samples.length);
      const worst = shared.samples.reduce(
        (most, sample, index) => Math.max(most, Math.abs(sample - alone.samples[index])),
        0,
      );
      assert.ok(worst < 0.01, `they differ by ${worst} of full scale`);
    });
  }
});
