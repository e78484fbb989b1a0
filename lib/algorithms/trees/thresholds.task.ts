import { defineTask } from "../../compute/task.js";
import { BLOCK_FIELDS, blockAt } from "../rows/row-block.js";
import { countBelow } from "./sorted-search.js";

export interface ThresholdJob {
  /** The block table of each shard of the sample. */
  tables: Float64Array[];
  sampleWeight: number;
  weighted: boolean;
  maxBins: number;
  /** How many sampled rows are not zero in each feature; 0 for features that need no thresholds. */
  nonzeros: Int32Array;
  /** Piece `i` has the features from `cuts[i]` up to `cuts[i + 1]`. */
  cuts: number[];
  /** Where each feature's thresholds go in `thresholds`. How many it has goes in `counts`. */
  starts: Int32Array;
  thresholds: Float64Array;
  counts: Int32Array;
}

export const thresholdTask = defineTask<ThresholdJob>("tree-thresholds", (job, piece) => {
  const [first, end] = [job.cuts[piece], job.cuts[piece + 1]];
  const { values, weights, ends } = gatherSample(job, first, end);
  for (let feature = first; feature < end; feature++) {
    if (job.nonzeros[feature] === 0) continue;
    const to = ends[feature - first];
    const from = to - job.nonzeros[feature];
    const distinct = distinctValues(values.subarray(from, to), weights?.subarray(from, to), job.sampleWeight);
    const chosen = chooseThresholds(distinct, job.sampleWeight, job.maxBins);
    job.thresholds.set(chosen, job.starts[feature]);
    job.counts[feature] = chosen.length;
  }
});

/** The sample's non-zero values for a run of features, a feature at a time. */
function gatherSample({ tables, nonzeros, weighted }: ThresholdJob, first: number, end: number) {
  const ends = new Int32Array(end - first);
  let total = 0;
  for (let feature = first; feature < end; total += nonzeros[feature++]) ends[feature - first] = total;
  const values = new Float64Array(total);
  const weights = weighted ? new Float64Array(total) : undefined;
  for (const table of tables) {
    for (let index = 0; index < table.length / BLOCK_FIELDS; index++) {
      const block = blockAt(table, index);
      const { offsets, indices, width } = block;
      for (let row = 0; row < block.numRows; row++) {
        const start = offsets ? offsets[row] : row * width;
        const stop = offsets ? offsets[row + 1] : start + width;
        for (let at = start + (indices ? countBelow(indices, start, stop, first) : first); at < stop; at++) {
          const feature = indices ? indices[at] : at - start;
          if (feature >= end) break;
          if (block.values[at] === 0 || nonzeros[feature] === 0) continue;
          if (weights) weights[ends[feature - first]] = block.weights[row];
          values[ends[feature - first]++] = block.values[at];
        }
      }
    }
  }
  return { values, weights, ends };
}

interface Distinct {
  values: Float64Array;
  weights: Float64Array;
}

/** Each value once, ascending, with its weight. The weight that the non-zero values leave over is zero's. */
function distinctValues(nonzero: Float64Array, rowWeights: Float64Array | undefined, sampleWeight: number): Distinct {
  const zeroWeight = sampleWeight - (rowWeights?.reduce((sum, weight) => sum + weight, 0) ?? nonzero.length);
  const hasZero = zeroWeight > 100 * Number.EPSILON * (rowWeights ? sampleWeight : 1);
  const values = new Float64Array(nonzero.length + Number(hasZero));
  values.set(nonzero);
  values.sort();
  const weights = new Float64Array(values.length);
  let count = 0;
  for (let at = 0; at < values.length; at++) {
    if (count === 0 || values[at] !== values[count - 1]) values[count++] = values[at];
    if (!rowWeights) weights[count - 1]++;
  }
  rowWeights?.forEach((weight, at) => {
    weights[countBelow(values, 0, count, nonzero[at])] += weight;
  });
  if (hasZero) weights[countBelow(values, 0, count, 0)] = zeroWeight;
  return { values: values.subarray(0, count), weights };
}

/** Midpoints between neighbours: all of them if they fit, or else those that come nearest to equal-weight bins. */
function chooseThresholds({ values, weights }: Distinct, totalWeight: number, maxBins: number): number[] {
  const chosen: number[] = [];
  const binWeight = totalWeight / maxBins;
  let goal = binWeight;
  let below = 0;
  for (let at = 1; at < values.length && chosen.length < maxBins - 1; at++) {
    below += weights[at - 1];
    if (values.length > maxBins && Math.abs(below - goal) >= Math.abs(below + weights[at] - goal)) continue;
    const middle = (values[at - 1] + values[at]) / 2;
    // Beside an infinite value, or between adjacent doubles, the midpoint would not part the two.
    chosen.push(middle >= values[at - 1] && middle < values[at] ? middle : values[at - 1]);
    goal += binWeight;
  }
  return chosen;
}
