import type * as MlMatrix from "ml-matrix";
import { IllegalArgumentException } from "../../runtime/errors.js";
import { requireLazily } from "../../runtime/package-files.js";
import { normalCdf } from "./distributions.js";

const MAX_EXACT_COUNT = 140;

export type Cdf = (value: number) => number;

const factorial = (n: number): number => (n <= 1 ? 1 : n * factorial(n - 1));

/** P(Dₙ < d) by Durbin's matrix, as Marsaglia, Tsang and Wang (2003) give it: n!/nⁿ · (Hⁿ)ₖₖ, with nd = k − h. */
function exactCdf(d: number, n: number): number {
  const { Matrix } = requireLazily<typeof MlMatrix>("ml-matrix");
  const k = Math.ceil(n * d);
  const [m, h] = [2 * k - 1, k - n * d];
  const entry = (i: number, j: number): number => {
    if (i - j + 1 < 0) return 0;
    const edges = (j === 0 ? h ** (i + 1) : 0) + (i === m - 1 ? h ** (m - j) : 0);
    const corner = j === 0 && i === m - 1 ? Math.max(0, 2 * h - 1) ** m : 0;
    return (1 - edges + corner) / factorial(i - j + 1);
  };
  const H = new Matrix(Array.from({ length: m }, (_, i) => Array.from({ length: m }, (_, j) => entry(i, j))));
  let column = Matrix.zeros(m, 1).set(k - 1, 0, 1);
  for (let step = 1; step <= n; step++) column = H.mmul(column).mul(step / n);
  return column.get(k - 1, 0);
}

/** Pelz and Good's (1976) series K₀ + K₁/√n + K₂/n + K₃/n^1.5 in z = d√n, with u = (πk)² over half and whole k. */
function asymptoticCdf(d: number, n: number): number {
  const z = d * Math.sqrt(n);
  const series = (first: number, term: (u: number) => number): number => {
    let sum = 0;
    for (let k = first; k < 10 + 5 * z; k++)
      sum += term((Math.PI * k) ** 2) * Math.exp(-((Math.PI * k) ** 2) / (2 * z * z));
    return Math.sqrt(2 * Math.PI) * sum;
  };
  const k0 = series(0.5, () => 1) / z;
  const k1 = series(0.5, (u) => u - z ** 2) / (6 * z ** 4);
  const k2 =
    series(0.5, (u) => 6 * z ** 6 + 2 * z ** 4 + (2 * z ** 4 - 5 * z ** 2) * u + (1 - 2 * z ** 2) * u ** 2) /
      (72 * z ** 7) -
    series(1, (u) => u) / (36 * z ** 3);
  const cubic = (u: number): number =>
    (5 - 30 * z ** 2) * u ** 3 +
    (212 * z ** 4 - 60 * z ** 2) * u ** 2 +
    (135 * z ** 4 - 96 * z ** 6) * u -
    30 * z ** 6 -
    90 * z ** 8;
  const k3 = series(0.5, cubic) / (6480 * z ** 10) + series(1, (u) => 3 * u * z ** 2 - u ** 2) / (216 * z ** 6);
  return k0 + k1 / Math.sqrt(n) + k2 / n + k3 / n ** 1.5;
}

/** A distribution by Spark's name for it: "norm", with a mean and a standard deviation or with neither. */
export function cdfNamed(name: string, parameters: readonly number[]): Cdf {
  const [mean = 0, std = 1] = parameters;
  if (name === "norm" && (parameters.length === 0 || parameters.length === 2) && std > 0)
    return (value) => normalCdf((value - mean) / std);
  throw new IllegalArgumentException(
    `The Kolmogorov-Smirnov test takes "norm" with a mean and a positive standard deviation, ` +
      `or a function that gives the cumulative probability; it got "${name}" with [${parameters}].`,
  );
}

/** The two-sided, one-sample test. It sorts `sample` in place. */
export function kolmogorovSmirnovTest(sample: Float64Array, cdf: Cdf): { statistic: number; pValue: number } {
  const count = sample.length;
  if (count === 0) throw new IllegalArgumentException("The Kolmogorov-Smirnov test needs at least one value.");
  const statistic = sample
    .sort()
    .reduce((most, value, rank) => Math.max(most, cdf(value) - rank / count, (rank + 1) / count - cdf(value)), 0);
  if (!(statistic > 0.5 / count)) return { statistic, pValue: Number.isNaN(statistic) ? statistic : 1 };
  const below = count <= MAX_EXACT_COUNT ? exactCdf(statistic, count) : asymptoticCdf(statistic, count);
  return { statistic, pValue: Math.min(1, Math.max(0, 1 - below)) };
}
