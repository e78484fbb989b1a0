import type { Workspace } from "../../compute/workspace.js";
import { IllegalArgumentException } from "../../runtime/errors.js";
import { XORShiftRandom } from "../../runtime/random.js";
import type { HeldRows } from "../rows/held-rows.js";
import { forEachInRow } from "../rows/row-block.js";
import type { TrainingSet } from "../rows/training-set.js";
import type { TreeSettings } from "./settings.js";
import { countBelow } from "./sorted-search.js";
import { type ThresholdJob, thresholdTask } from "./thresholds.task.js";

const MIN_SAMPLE_ROWS = 10_000;
const VALUES_PER_PIECE = 50_000;
const MAX_PIECES = 128;
const MOST_BINS = 65_536;

/** How values map to bins. Features that cannot be split are left out; the rest are numbered as "columns". */
export interface FeatureBins {
  /** For each feature its column, or −1. */
  readonly columnOf: Int32Array;
  /** For each feature its number of categories, or 0 if it is continuous. */
  readonly arities: Int32Array;
  /** This and the following have one entry a column. */
  readonly features: Int32Array;
  readonly binCounts: Int32Array;
  readonly zeroBins: Int32Array;
  /** A continuous column's bin `b` ends at `thresholds[thresholdStarts[column] + b]`, which it includes. */
  readonly thresholdStarts: Int32Array;
  readonly thresholds: Float64Array;
  /** The most bins that any column has, and the most that one was allowed. */
  readonly widest: number;
  readonly maxBins: number;
}

export function findBins(set: HeldRows, settings: TreeSettings, weighted: boolean, workspace: Workspace): FeatureBins {
  const { numFeatures } = set;
  const maxBins = Math.min(settings.maxBins, set.numRows, MOST_BINS);
  const arities = workspace.int32(numFeatures);
  for (const [feature, arity] of settings.categoricalFeatures) {
    checkArity(feature, arity, set, settings.maxBins);
    arities[feature] = arity;
  }
  // Thresholds come from all rows of a small set, and from a sample of a large one.
  const share = Math.max(maxBins * maxBins, MIN_SAMPLE_ROWS) / set.numRows;
  const random = new XORShiftRandom(settings.seed);
  const { starts, thresholds, counts } = set.withChosen(
    () => share >= 1 || random.nextFloat() < share,
    (sample) => findThresholds(sample, maxBins, arities, weighted, workspace),
  );

  const usable: number[] = [];
  const columnOf = workspace.int32(numFeatures);
  for (let feature = 0; feature < numFeatures; feature++) {
    columnOf[feature] = arities[feature] > 1 || counts[feature] > 0 ? usable.push(feature) - 1 : -1;
  }
  const perColumn = (value: (feature: number) => number): Int32Array => {
    const values = workspace.int32(usable.length);
    values.set(usable.map(value));
    return values;
  };
  const binCounts = perColumn((feature) => arities[feature] || counts[feature] + 1);
  return {
    columnOf,
    arities,
    features: perColumn((feature) => feature),
    binCounts,
    zeroBins: perColumn((feature) => countBelow(thresholds, starts[feature], starts[feature] + counts[feature], 0)),
    thresholdStarts: perColumn((feature) => starts[feature]),
    thresholds,
    widest: binCounts.reduce((most, count) => Math.max(most, count), 1),
    maxBins,
  };
}

function checkArity(feature: number, arity: number, { numFeatures }: HeldRows, maxBins: number): void {
  if (!Number.isInteger(feature) || feature < 0 || feature >= numFeatures || !Number.isInteger(arity) || arity < 1) {
    throw new IllegalArgumentException(
      `Feature ${feature} is declared to have ${arity} categories. Features are numbered from 0 to ` +
        `${numFeatures - 1}, and a categorical one needs a whole number of categories from 1.`,
    );
  }
  if (arity <= Math.min(maxBins, MOST_BINS)) return;
  const raise = arity > MOST_BINS ? `No more than ${MOST_BINS} are possible:` : `Set maxBins to at least ${arity}, or`;
  throw new IllegalArgumentException(
    `Categorical feature ${feature} has ${arity} values, but maxBins is ${maxBins} and each value needs a bin. ` +
      `${raise} encode that column another way (OneHotEncoder, TargetEncoder), or leave it out.`,
  );
}

function findThresholds(
  sample: TrainingSet,
  maxBins: number,
  arities: Int32Array,
  weighted: boolean,
  workspace: Workspace,
): Pick<ThresholdJob, "starts" | "thresholds" | "counts"> {
  const { numFeatures } = sample;
  const nonzeros = workspace.int32(numFeatures);
  const count = (feature: number, value: number): void => {
    if (value !== 0 && arities[feature] === 0) nonzeros[feature]++;
  };
  let sampleWeight = 0;
  for (const block of sample.blocks) {
    for (let row = 0; row < block.numRows; row++) {
      sampleWeight += block.weights[row];
      forEachInRow(block, row, count);
    }
  }
  const starts = workspace.int32(numFeatures + 1);
  for (let feature = 0; feature < numFeatures; feature++) {
    starts[feature + 1] = starts[feature] + Math.min(nonzeros[feature], maxBins - 1);
  }
  const found = { starts, thresholds: workspace.float64(starts[numFeatures]), counts: workspace.int32(numFeatures) };
  const total = nonzeros.reduce((sum, count) => sum + count, 0);
  const cuts = cutEvenly(nonzeros, Math.max(VALUES_PER_PIECE, total / MAX_PIECES));
  const tables = sample.shards.map(({ table }) => table);
  const job = { tables, sampleWeight, weighted, maxBins, nonzeros, cuts, ...found };
  workspace.run(thresholdTask, job, cuts.length - 1, 20 * total);
  return found;
}

function cutEvenly(sizes: Int32Array, pieceSize: number): number[] {
  const cuts = [0];
  let filled = 0;
  sizes.forEach((size, at) => {
    filled += size;
    if (filled < pieceSize && at < sizes.length - 1) return;
    cuts.push(at + 1);
    filled = 0;
  });
  return cuts;
}
