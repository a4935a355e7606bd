import assert from 'node:assert/strict';
import { formatDateTime, formatDuration, formatSize } from '../../src/core/basics/format.ts';
import { levelOf, toPeaks, waveformPath } from '../../src/core/note/peaks.ts';

describe('numbers as shown', () => {
  it('rounds a length down', () => {
    assert.deepEqual([-1, 9999, 60_000, 1_800_000].map(formatDuration), ['0:00', '0:09', '1:00', '30:00']);
  });

  it('gives sizes in KB and MB', () => {
    assert.deepEqual([1, 512_000, 1_572_864, 52_428_800].map(formatSize), ['1 KB', '500 KB', '1.5 MB', '50 MB']);
  });

  it('gives a date in the display language, even one that is no locale', () => {
    const epochMs = new Date(2026, 11, 21, 9, 30).getTime();
    assert.equal(formatDateTime(epochMs, 'de'), '21.12.2026, 09:30');
    assert.equal(
      formatDateTime(epochMs, 'not a locale'),
      formatDateTime(epochMs, Intl.DateTimeFormat().resolvedOptions().locale),
    );
  });
});

describe('a waveform', () => {
  it('takes the loudest sample of either sign, clipped', () => {
    assert.deepEqual(
      [[], [0.1, -0.2], [3]].map((samples) => levelOf(Float32Array.from(samples))),
      [0, 51, 255],
    );
  });

  it('keeps the loudest level of each stretch, and stretches a short take', () => {
    assert.deepEqual([...toPeaks([1, 9, 2, 3, 8, 4], 3)], [9, 3, 8]);
    assert.deepEqual([...toPeaks([1, 2], 4)], [1, 1, 2, 2]);
  });

  it('fills its height with speech, but not with room noise', () => {
    assert.equal(waveformPath([0, 100], 2), 'M0.2 48h.6v4h-.6zM1.2 0h.6v100h-.6z');
    assert.equal(waveformPath([4], 1), 'M0.2 44h.6v12h-.6z');
  });
});
