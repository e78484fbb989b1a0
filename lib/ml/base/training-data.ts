import { HeldRows, type RowRun } from "../../algorithms/rows/held-rows.js";
import type { TrainingSet } from "../../algorithms/rows/training-set.js";
import { TrainingSetBuilder } from "../../algorithms/rows/training-set-builder.js";
import { doublesOf } from "../../data/read-values.js";
import { concatArrays } from "../../data/rearrange.js";
import { VectorType } from "../../data/types.js";
import { sizeAt, type VectorRows, vectorRows } from "../../data/vector-column.js";
import type { DataFrame } from "../../sql/data-frame.js";
import type { Blame } from "./blame.js";
import { nullInputError } from "./column-step.js";
import { inputField } from "./columns.js";
import { memoryGuard } from "./memory-guard.js";

const MAX_CLASSES = 1_000_000;
/** A held row's label, weight, size and offsets. */
const HELD_ROW_BYTES = 32;

export interface TrainingColumns {
  features: string;
  label?: string;
  /** Unset or empty for equal weights. */
  weight?: string;
  /** One more column of finite numbers, such as offsets. */
  extra?: string;
  /** Whether labels must be class indices. */
  classes?: boolean;
  /** Lets NaN and infinite features through, as feature transformers do. */
  allowNonFinite?: boolean;
}

/** One batch of checked training rows. */
export interface TrainingBatch {
  rows: VectorRows;
  numFeatures: number;
  labels?: Float64Array;
  weights?: Float64Array;
  extras?: Float64Array;
}

function firstNonFinite(values: Float64Array, start: number, end: number): number {
  // x - x is 0 for every finite x, and NaN otherwise. Sums of four pass over most values with fewer tests.
  let at = start;
  while (at + 4 <= end) {
    const sum = values[at] + values[at + 1] + (values[at + 2] + values[at + 3]);
    if (sum - sum !== 0) break;
    at += 4;
  }
  for (; at < end; at++) if (values[at] - values[at] !== 0) return at;
  return -1;
}

function checkFeatures(
  stage: Blame,
  columns: TrainingColumns,
  rows: VectorRows,
  numFeatures: number,
  firstRow: number,
): void {
  for (let row = 0; row < rows.length; row++) {
    if (sizeAt(rows, row) === numFeatures) continue;
    throw stage.error(
      `row ${firstRow + row} of column "${columns.features}" has ${sizeAt(rows, row)} features, but the first row ` +
        `has ${numFeatures}. Give all vectors one size.`,
    );
  }
  const at = columns.allowNonFinite
    ? -1
    : firstNonFinite(rows.values, rows.valueOffsets[0], rows.valueOffsets[rows.length]);
  if (at < 0) return;
  const row = rows.valueOffsets.findIndex((start) => start > at) - 1;
  throw stage.error(
    `row ${firstRow + row} of column "${columns.features}" holds ${rows.values[at]}, and features must be finite. ` +
      'Fill such values with Imputer, or drop their rows with VectorAssembler\'s setHandleInvalid("skip").',
  );
}

/** The frame's rows in batches, refusing nulls, mixed sizes, bad labels and weights, and an empty frame. */
export function* trainingBatches(stage: Blame, dataset: DataFrame, columns: TrainingColumns): Generator<TrainingBatch> {
  const { features, label, weight, extra, classes } = columns;
  const numeric = [label, extra, weight].flatMap((name) =>
    name ? [inputField(stage, dataset.schema, name, "numeric")] : [],
  );
  const fields = [inputField(stage, dataset.schema, features, VectorType), ...numeric];
  let numFeatures: number | undefined;
  let firstRow = 0;
  let hasWeight = false;
  for (const batch of dataset.batches(fields.map(({ name }) => name))) {
    if (batch.numRows === 0) continue;
    const withNull = batch.columns.findIndex(({ nulls }) => nulls?.includes(1));
    if (withNull >= 0) throw nullInputError(stage, fields[withNull].name);
    const checked = (index: number, isValid: (value: number) => boolean, rule: string): Float64Array => {
      const values = doublesOf(fields[index].dataType, batch.columns[index]);
      const row = values.findIndex((value) => !isValid(value));
      if (row < 0) return values;
      throw stage.error(`row ${firstRow + row} of column "${fields[index].name}" is ${values[row]}, but ${rule}`);
    };
    const rows = vectorRows(batch.columns[0]);
    numFeatures ??= sizeAt(rows, 0);
    checkFeatures(stage, columns, rows, numFeatures, firstRow);
    const isClass = (value: number): boolean => Number.isInteger(value) && value >= 0 && value < MAX_CLASSES;
    const labels = !label
      ? undefined
      : classes
        ? checked(1, isClass, "class labels must be 0, 1, 2 and so on. Index them with StringIndexer.")
        : checked(1, Number.isFinite, "labels must be finite. Filter such rows out.");
    const isWeight = (value: number): boolean => value >= 0 && value < Infinity;
    const weights = weight
      ? checked(fields.length - 1, isWeight, "weights must be finite and not negative.")
      : undefined;
    hasWeight ||= weights?.some((value) => value > 0) ?? true;
    const extras = extra ? checked(label ? 2 : 1, Number.isFinite, "it must be finite.") : undefined;
    yield { rows, numFeatures, labels, weights, extras };
    firstRow += batch.numRows;
  }
  if (firstRow === 0)
    throw stage.error("the frame has no rows to learn from. Check the filters and splits that made it.");
  if (!hasWeight) throw stage.error(`every weight in column "${weight}" is 0, which leaves nothing to learn from.`);
}

/** Loads the frame into shared memory for as long as `work` runs. `extras` is empty unless asked for. */
export function withTrainingSet<Result>(
  stage: Blame,
  dataset: DataFrame,
  columns: TrainingColumns,
  work: (set: TrainingSet, extras: Float64Array) => Result,
): Result {
  let builder: TrainingSetBuilder | undefined;
  const extraParts: Float64Array[] = [new Float64Array(0)];
  const checkMemory = memoryGuard(stage, dataset);
  try {
    for (const { rows, numFeatures, labels, weights, extras } of trainingBatches(stage, dataset, columns)) {
      builder ??= new TrainingSetBuilder(numFeatures);
      builder.add(rows, labels, weights);
      if (extras) extraParts.push(extras);
      checkMemory(rows.length, builder.usedBytes, numFeatures);
    }
    return work((builder as TrainingSetBuilder).finish(), concatArrays(extraParts));
  } finally {
    builder?.release();
  }
}

/** The frame's rows, checked as for `withTrainingSet` but not copied. */
export function holdRows(stage: Blame, dataset: DataFrame, columns: TrainingColumns & { label: string }): HeldRows {
  const runs: RowRun[] = [];
  const checkMemory = memoryGuard(stage, dataset);
  let [bytes, width] = [0, 0];
  for (const { rows, numFeatures, labels, weights } of trainingBatches(stage, dataset, columns)) {
    runs.push({ rows, labels: labels as Float64Array, weights });
    const stored = (offsets: Int32Array): number => offsets[rows.length] - offsets[0];
    bytes += 8 * stored(rows.valueOffsets) + 4 * stored(rows.indexOffsets) + HELD_ROW_BYTES * rows.length;
    width = numFeatures;
    checkMemory(rows.length, bytes, numFeatures);
  }
  return new HeldRows(runs, width);
}
