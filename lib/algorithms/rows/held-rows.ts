import { sliceVectorRows, type VectorRows } from "../../data/vector-column.js";
import { classWeightsOf } from "./class-weights.js";
import type { TrainingSet } from "./training-set.js";
import { TrainingSetBuilder } from "./training-set-builder.js";

/** A wave ends once it has this many values, or rows: enough for all threads, and few enough to stay in cache. */
const WAVE_SIZE = 2 ** 20;

export interface RowRun {
  readonly rows: VectorRows;
  readonly labels: Float64Array;
  /** Unset for weights of 1. */
  readonly weights?: Float64Array;
}

/**
 * Labelled rows, left in the batches that they came in, which a cached frame shares. It suits a learner that turns the
 * rows into a form of its own, and so would have no more use for a `TrainingSet` of them all.
 */
export class HeldRows {
  readonly numRows: number;
  readonly storedValues: number;

  constructor(
    readonly runs: readonly RowRun[],
    readonly numFeatures: number,
  ) {
    this.numRows = runs.reduce((sum, { rows }) => sum + rows.length, 0);
    this.storedValues = runs.reduce((sum, { rows }) => sum + rows.valueOffsets[rows.length] - rows.valueOffsets[0], 0);
  }

  classWeights(): number[] {
    return classWeightsOf(this.runs);
  }

  /** Lends `work` the rows for which `isChosen`, called once a row and in order, is true. */
  withChosen<Result>(isChosen: () => boolean, work: (set: TrainingSet) => Result): Result {
    const builder = new TrainingSetBuilder(this.numFeatures);
    try {
      for (const run of this.runs) {
        for (let start = 0, end = 0; start < run.rows.length; start = ++end) {
          while (end < run.rows.length && isChosen()) end++;
          if (end > start) addRange(builder, run, start, end);
        }
      }
      return work(builder.finish());
    } finally {
      builder.release();
    }
  }

  /** Lends `work` all rows, a wave at a time. A block's `firstRow` counts from the first row of the first wave. */
  forEachWave(work: (wave: TrainingSet) => void): void {
    let builder = new TrainingSetBuilder(this.numFeatures);
    let [doneRows, size] = [0, 0];
    try {
      for (const run of this.runs) {
        const { length, valueOffsets } = run.rows;
        for (let start = 0, end = 0; start < length; start = end) {
          for (; end < length && size < WAVE_SIZE; end++) size += 1 + valueOffsets[end + 1] - valueOffsets[end];
          addRange(builder, run, start, end);
          doneRows += end - start;
          if (size < WAVE_SIZE && doneRows < this.numRows) continue;
          work(builder.finish());
          builder.release();
          [builder, size] = [new TrainingSetBuilder(this.numFeatures, doneRows), 0];
        }
      }
    } finally {
      builder.release();
    }
  }
}

function addRange(builder: TrainingSetBuilder, { rows, labels, weights }: RowRun, start: number, end: number): void {
  builder.add(sliceVectorRows(rows, start, end), labels.subarray(start, end), weights?.subarray(start, end));
}
