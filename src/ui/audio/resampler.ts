/** Changes the rate of a stream by interpolation. Whatever is too high for the new rate must be filtered out first. */
export class Resampler {
  private previous = 0;
  /** Of the next output sample, counted in input samples from `previous`. */
  private position = 1;

  /** `step` is the old rate over the new one. At 1 the samples pass unchanged. */
  constructor(private readonly step: number) {}

  push(input: Iterable<number>, emit: (sample: number) => void): void {
    for (const sample of input) {
      for (; this.position <= 1; this.position += this.step)
        emit(sample + (this.previous - sample) * (1 - this.position));
      this.position--;
      this.previous = sample;
    }
  }
}
