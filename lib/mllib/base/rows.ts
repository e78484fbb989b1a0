import { inspect } from "node:util";
import { HeldRows, type RowRun } from "../../algorithms/rows/held-rows.js";
import type { TrainingSet } from "../../algorithms/rows/training-set.js";
import { TrainingSetBuilder } from "../../algorithms/rows/training-set-builder.js";
import { columnOfVectors, sizeAt, vectorRows } from "../../data/vector-column.js";
import { DenseVector, Vector } from "../../linalg/vector.js";
import { blame } from "../../ml/base/blame.js";
import { mapItems } from "../../rdd/partitions.js";
import { withProgress } from "../../runtime/progress.js";
import { DataFrame } from "../../sql/data-frame.js";
import type { LabeledPoint } from "../labeled-point.js";

const BATCH_ROWS = 1024;

/** A vector, or its numbers. */
export type VectorLike = Vector | readonly number[];

export const brief = (value: unknown): string =>
  inspect(value, { depth: 1, maxArrayLength: 5, maxStringLength: 40, breakLength: Infinity }).slice(0, 120);

export function asVector(owner: string, value: unknown, size?: number): Vector {
  const isNumbers =
    value instanceof Float64Array || (Array.isArray(value) && value.every((x) => typeof x === "number"));
  const vector = isNumbers ? new DenseVector(value) : value;
  if (!(vector instanceof Vector))
    throw blame(owner).error(
      `expected a vector, but got ${brief(value)}. Make one with Vectors.dense(…), or take a point's features.`,
    );
  if (size === undefined || vector.size === size) return vector;
  throw blame(owner).error(
    `a vector has ${vector.size} features, but ${size} are expected. Give all vectors one size.`,
  );
}

/** The items of an RDD or an array, which must have some unless `mayBeEmpty`. */
export function* itemsOf<Item>(owner: string, data: Iterable<Item>, noun: string, mayBeEmpty = false): Generator<Item> {
  if (data instanceof DataFrame)
    throw blame(owner).error(`the RDD API takes an RDD of ${noun}, not a DataFrame. Make one with df.rdd.map(…).`);
  if (typeof data !== "object" || typeof data?.[Symbol.iterator] !== "function")
    throw blame(owner).error(`expected an RDD or an array of ${noun}, but got ${brief(data)}.`);
  let isEmpty = true;
  for (const item of data) {
    isEmpty = false;
    yield item;
  }
  if (isEmpty && !mayBeEmpty)
    throw blame(owner).error(`there are no ${noun}. Check the filters and splits that made the RDD.`);
}

export interface RowRules {
  /** Labels must be whole numbers below this. */
  numClasses?: number;
  /** Lets NaN and infinite features through, as statistics do. */
  allowNonFinite?: boolean;
}

type Points = Iterable<Pick<LabeledPoint, "label" | "features">>;

/** Checks the points, and gathers them in runs. */
function* runsOf(owner: string, data: Points, { numClasses, allowNonFinite }: RowRules): Generator<RowRun> {
  let [vectors, labels, row]: [Vector[], number[], number] = [[], [], 0];
  let numFeatures: number | undefined;
  const gathered = (): RowRun => ({ rows: vectorRows(columnOfVectors(vectors)), labels: Float64Array.from(labels) });
  const refuse = (problem: string): Error => blame(owner).error(`row ${row} ${problem}`);
  for (const point of itemsOf(owner, data, "labeled points")) {
    if (!(point?.features instanceof Vector))
      throw refuse(`is ${brief(point)}. Make each with LabeledPoint(label, features).`);
    const { label, features } = point;
    numFeatures ??= features.size;
    if (features.size === 0) throw refuse("has no features.");
    if (features.size !== numFeatures)
      throw refuse(`has ${features.size} features, but the first row has ${numFeatures}. Give all vectors one size.`);
    if (!allowNonFinite && !features.values.every(Number.isFinite)) {
      const value = features.values.find((found) => !Number.isFinite(found));
      throw refuse(
        `has the feature value ${value}, and features must be finite. Replace such values, or filter their rows out.`,
      );
    }
    if (!Number.isFinite(label)) throw refuse(`has the label ${brief(label)}, and labels must be finite numbers.`);
    if (numClasses && !(Number.isInteger(label) && label >= 0 && label < numClasses)) {
      throw refuse(
        `has the label ${label}, but with ${numClasses} classes labels must be whole numbers from 0 to ${numClasses - 1}. ` +
          "Renumber them, or raise numClasses where the learner has it.",
      );
    }
    labels.push(label);
    row++;
    if (vectors.push(features) < BATCH_ROWS) continue;
    yield gathered();
    [vectors, labels] = [[], []];
  }
  if (vectors.length > 0) yield gathered();
}

/** Checks the points and copies them into shared memory, for as long as `work` runs. */
export function withPoints<Result>(
  owner: string,
  data: Points,
  rules: RowRules,
  work: (set: TrainingSet) => Result,
): Result {
  let builder: TrainingSetBuilder | undefined;
  try {
    for (const { rows, labels } of runsOf(owner, data, rules)) {
      builder ??= new TrainingSetBuilder(sizeAt(rows, 0));
      builder.add(rows, labels);
    }
    return withProgress(owner, () => work((builder as TrainingSetBuilder).finish()));
  } finally {
    builder?.release();
  }
}

/** Checks the points, and holds them for a tree learner. */
export function holdPoints(owner: string, data: Points, rules: RowRules): HeldRows {
  const runs = [...runsOf(owner, data, rules)];
  return new HeldRows(runs, sizeAt(runs[0].rows, 0));
}

/** `withPoints` for rows with no label. */
export function withVectorRows<Result>(
  owner: string,
  data: Iterable<VectorLike>,
  rules: RowRules,
  work: (set: TrainingSet) => Result,
): Result {
  const points = mapItems(itemsOf(owner, data, "vectors"), (row) => ({ label: 0, features: asVector(owner, row) }));
  return withPoints(owner, points, rules, work);
}
