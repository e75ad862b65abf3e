// Lowers the sample rate of one channel of sound, and keeps its loop seamless.

/** The length and the loop point of a sound, in samples. */
export interface SoundExtent {
  length: number;
  loopStart?: number;
}

/** The filter is Lanczos's, with this many lobes on each side. It is read from a table with this many entries in a lobe. */
const LOBES = 4;
const ENTRIES = 1024;

const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));

/** The extent at about `wanted` times the rate, and the exact ratio, which makes the loop a whole number of samples. */
export function resampledExtent({ length, loopStart }: SoundExtent, wanted: number): SoundExtent & { ratio: number } {
  const period = length - (loopStart ?? 0);
  const newPeriod = Math.ceil(period * wanted);
  const ratio = newPeriod / period;
  const newStart = loopStart === undefined ? undefined : Math.round(loopStart * ratio);
  return { length: (newStart ?? 0) + newPeriod, loopStart: newStart, ratio };
}

export function resample(samples: Float32Array, loopStart: number | undefined, wanted: number): Float32Array {
  const { length } = samples;
  const { ratio, ...output } = resampledExtent({ length, loopStart }, wanted);
  if (ratio === 1) return samples;
  const [start, newStart] = [loopStart ?? 0, output.loopStart ?? 0];
  const [period, reach] = [length - start, LOBES / ratio];
  const filter = new Float32Array(LOBES * ENTRIES + 1).map((_, i) => sinc(i / ENTRIES) * sinc(i / ENTRIES / LOBES));
  const resampled = new Float32Array(output.length);
  for (let i = 0; i < resampled.length; i++) {
    const centre = start + (i - newStart) / ratio;
    // Within the loop, what lies past either end is the loop's other end.
    const first = i >= newStart ? start : 0;
    let sum = 0;
    let weights = 0;
    for (let at = Math.ceil(centre - reach); at <= centre + reach; at++) {
      const weight = filter[(Math.abs(at - centre) * ratio * ENTRIES + 0.5) | 0] ?? 0;
      weights += weight;
      if (at >= first && at < length) sum += weight * (samples[at] ?? 0);
      else if (loopStart !== undefined && (at >= length || i >= newStart))
        sum += weight * (samples[start + ((((at - start) % period) + period) % period)] ?? 0);
    }
    resampled[i] = sum / weights;
  }
  return resampled;
}
