import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Resampler } from '../../src/ui/audio/resampler.ts';
import { property } from '../support/property.mjs';

function resample(step, blocks) {
  const [resampler, output] = [new Resampler(step), []];
  for (const block of blocks) resampler.push(block, (sample) => output.push(sample));
  return output;
}

const tone = (rateHz) => Array.from({ length: rateHz }, (_, index) => Math.sin((2 * Math.PI * 440 * index) / rateHz));
const blocks = fc.array(fc.array(fc.integer({ min: -32_768, max: 32_767 }).map((value) => value / 32_768)));

describe('the resampler', () => {
  property('changes nothing at the same rate', [blocks], (blocks) => {
    assert.deepEqual(resample(1, blocks), blocks.flat());
  });

  const step = fc.double({ min: 0.1, max: 9, noNaN: true });
  property('gives the same samples wherever the blocks end', [step, blocks], (step, blocks) => {
    assert.deepEqual(resample(step, blocks), resample(step, [blocks.flat()]));
  });

  it("keeps a tone's length, pitch and level", () => {
    for (const fromHz of [16_000, 48_000, 96_000]) {
      for (const toHz of [22_050, 44_100]) {
        const [output, expected] = [resample(fromHz / toHz, [tone(fromHz)]), tone(toHz)];
        assert.ok(Math.abs(output.length - toHz) <= toHz / fromHz, `${fromHz} to ${toHz}: ${output.length} samples`);
        assert.ok(
          output.every((sample, index) => Math.abs(sample - expected[index]) < 0.005),
          `${fromHz} to ${toHz}`,
        );
      }
    }
  });
});
