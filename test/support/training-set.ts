import { onTestFinished } from "vitest";
import { HeldRows } from "../../lib/algorithms/rows/held-rows.js";
import { TrainingSetBuilder } from "../../lib/algorithms/rows/training-set-builder.js";
import { setThreadCount, threadCount } from "../../lib/compute/pool.js";
import { columnOfVectors, vectorRows } from "../../lib/data/vector-column.js";

/** A training set that is released when the test ends. */
export function trainingSet(vectors, labels?, weights?) {
  const builder = new TrainingSetBuilder(vectors[0].size);
  builder.add(
    vectorRows(columnOfVectors(vectors)),
    labels && Float64Array.from(labels),
    weights && Float64Array.from(weights),
  );
  const set = builder.finish();
  onTestFinished(() => set.release());
  return set;
}

export function heldRows(vectors, labels, weights?) {
  const rows = vectorRows(columnOfVectors(vectors));
  const run = { rows, labels: Float64Array.from(labels), weights: weights && Float64Array.from(weights) };
  return new HeldRows([run], vectors[0].size);
}

export function withThreads(threads, work) {
  const before = threadCount();
  setThreadCount(threads);
  try {
    return work();
  } finally {
    setThreadCount(before);
  }
}
