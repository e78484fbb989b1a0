import { threadCount } from "../../compute/pool.js";
import type { Workspace } from "../../compute/workspace.js";
import { countKeys, type ScatterJob, scatterEntries } from "./rating-matrix.task.js";

/** Ratings as compressed rows: row `i` has the columns and values from `offsets[i]` up to `offsets[i + 1]`. */
export interface RatingMatrix {
  readonly offsets: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float32Array;
}

export function allocateRatings(workspace: Workspace, numRows: number, count: number): RatingMatrix {
  return { offsets: workspace.int32(numRows + 1), columns: workspace.int32(count), values: workspace.float32(count) };
}

/** The sort is stable, so its result does not depend on the number of runs. */
function sortInto(
  workspace: Workspace,
  entries: Pick<ScatterJob, "keys" | "others" | "values">,
  target: RatingMatrix,
): void {
  const { keys } = entries;
  const numRows = target.offsets.length - 1;
  // The runs' counts together take no more room than the keys.
  const runs = Math.min(threadCount(), Math.max(1, Math.floor(keys.length / (numRows + 1))));
  workspace.scoped(() => {
    const next = Array.from({ length: runs }, () => workspace.int32(numRows));
    workspace.run(countKeys, { keys, next }, runs, keys.length);
    for (let row = 0, filled = 0; row < numRows; row++) {
      for (let run = 0; run < runs; run++) {
        const count = next[run][row];
        next[run][row] = filled;
        filled += count;
      }
      target.offsets[row + 1] = filled;
    }
    workspace.run(scatterEntries, { ...entries, next, target }, runs, 4 * keys.length);
  });
}

/**
 * Fills `target` with the entries (rows[i], columns[i], values[i]), which are arrays of the workspace.
 * The columns move first, so `target.values` may lie where `columns` do.
 */
export function groupByRow(
  workspace: Workspace,
  rows: Int32Array,
  { columns, values }: Omit<RatingMatrix, "offsets">,
  target: RatingMatrix,
): void {
  sortInto(workspace, { keys: rows, others: { ids: columns } }, target);
  sortInto(workspace, { keys: rows, values }, target);
}

/** Fills `target` with the transpose, in which each row's columns rise. */
export function transposeInto(
  workspace: Workspace,
  { offsets, columns, values }: RatingMatrix,
  target: RatingMatrix,
): void {
  sortInto(workspace, { keys: columns, others: { offsets }, values }, target);
}
