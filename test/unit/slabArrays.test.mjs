import assert from 'node:assert/strict';
import fs from 'node:fs';
import { encodeMp3 } from '../../scripts/lib/mp3.mjs';
import { allocateFromSlabs } from '../../src/ui/audio/slabArrays.ts';
import { decode, fixture } from '../support/audio.mjs';

const LAME = fs.readFileSync(new URL('../../dist/lamejs.js', import.meta.url), 'utf8');

describe('lamejs with its arrays in slabs', () => {
  for (const [sampleRateHz, kbps] of [
    [22_050, 32],
    [44_100, 64],
  ]) {
    it(`writes the same bytes at ${kbps} kbit/s`, async () => {
      const scope = { Float32Array, Int32Array };
      allocateFromSlabs(scope);
      assert.equal(new scope.Float32Array(3).buffer, new scope.Int32Array([1]).buffer);
      const { Mp3Encoder } = new Function(...Object.keys(scope), `${LAME}; return lamejs`)(...Object.values(scope));
      const { samples } = await decode(fixture('format-1.mp3'));
      const encoder = new Mp3Encoder(1, sampleRateHz, kbps);
      const parts = [encoder.encodeBuffer(Int16Array.from(samples, (sample) => sample * 0x7fff)), encoder.flush()];
      assert.deepEqual(new Uint8Array(parts.flatMap((part) => [...part])), encodeMp3(samples, sampleRateHz, kbps));
    });
  }
});
