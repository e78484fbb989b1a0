import { BYTES_PER_RATING, type Ratings } from "../../algorithms/recommendation/load-ratings.js";
import { WORKSPACE_BYTES } from "../../compute/workspace.js";
import type { ColumnData } from "../../data/batch.js";
import { doublesOf } from "../../data/read-values.js";
import { concatArrays } from "../../data/rearrange.js";
import type { StructField } from "../../data/types.js";
import type { DataFrame } from "../../sql/data-frame.js";
import { nullInputError } from "../base/column-step.js";
import { inputField } from "../base/columns.js";
import { memoryGuard } from "../base/memory-guard.js";
import type { Params } from "../param/params.js";

export function checkId(stage: Params, column: string, id: number): number {
  if (typeof id === "number" && (id | 0) === id) return id;
  throw stage.error(
    `column "${column}" has the value ${id}, but ids must be whole numbers that fit in 32 bits. ` +
      "Number them with StringIndexer.",
  );
}

/** A numeric column with no nulls, as ids. */
export function idsOf(stage: Params, { name, dataType }: StructField, column: ColumnData): Int32Array {
  if (column.layout === "number" && column.values instanceof Int32Array) return column.values;
  const values = doublesOf(dataType, column);
  const ids = new Int32Array(values);
  for (let row = 0; row < ids.length; row++) if (ids[row] !== values[row]) checkId(stage, name, values[row]);
  return ids;
}

function ratingsOf(stage: Params, { name, dataType }: StructField, column: ColumnData): Float32Array {
  const values = doublesOf(dataType, column);
  const ratings = new Float32Array(values);
  for (let row = 0; row < ratings.length; row++) {
    if (Number.isFinite(ratings[row])) continue;
    throw stage.error(
      `column "${name}" has the value ${values[row]}, but ratings must be finite floats. Drop such rows.`,
    );
  }
  return ratings;
}

function* checkedBatches(
  stage: Params,
  dataset: DataFrame,
  names: readonly string[],
): Generator<[StructField, ColumnData][]> {
  const fields = names.map((name) => inputField(stage, dataset.schema, name, "numeric"));
  for (const { columns } of dataset.batches(fields.map(({ name }) => name))) {
    const withNull = columns.findIndex(({ nulls }) => nulls?.includes(1));
    if (withNull >= 0) throw nullInputError(stage, fields[withNull].name);
    yield fields.map((field, index) => [field, columns[index]]);
  }
}

/** Reads whole columns of ids, in one pass. */
export function readIds(stage: Params, dataset: DataFrame, names: readonly string[]): Int32Array[] {
  const parts = Array.from(checkedBatches(stage, dataset, names), (batch) => batch.map((ids) => idsOf(stage, ...ids)));
  return names.map((_, index) => concatArrays([new Int32Array(0), ...parts.map((part) => part[index])]));
}

/** The ratings to learn from. With no name for their column, each is 1. */
export function* ratingBatches(
  stage: Params,
  dataset: DataFrame,
  names: readonly [user: string, item: string, rating: string],
): Generator<Ratings> {
  const checkMemory = memoryGuard(stage, dataset, WORKSPACE_BYTES);
  let count = 0;
  for (const [user, item, rating] of checkedBatches(stage, dataset, names[2] ? names : names.slice(0, 2))) {
    const [users, items] = [idsOf(stage, ...user), idsOf(stage, ...item)];
    yield { users, items, values: rating ? ratingsOf(stage, ...rating) : new Float32Array(users.length).fill(1) };
    count += users.length;
    checkMemory(users.length, count * BYTES_PER_RATING);
  }
  if (count === 0) throw stage.error("the frame has no rows to learn from. Check the filters and splits that made it.");
}
