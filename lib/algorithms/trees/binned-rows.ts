import { threadCount } from "../../compute/pool.js";
import type { Workspace } from "../../compute/workspace.js";
import { IllegalArgumentException } from "../../runtime/errors.js";
import type { HeldRows } from "../rows/held-rows.js";
import { binningTask } from "./binning.task.js";
import { type FeatureBins, findBins } from "./feature-bins.js";
import type { TreeSettings } from "./settings.js";

/** Below this share of stored values, compressed rows are both smaller and quicker. */
const SPARSE_SHARE = 0.1;
/** Rows are padded to a multiple of this many bins, so that fewer straddle two cache lines. */
const ROW_ALIGNMENT = 8;

/** A training set with each value replaced by its bin, all in one workspace. */
export interface BinnedRows {
  readonly numRows: number;
  readonly bins: FeatureBins;
  /** The bins a column at a time; or, when `sparse` is set, those of each row's non-zero values. */
  readonly stored: Uint8Array | Uint16Array;
  /** The same bins a row at a time, `rowLength` apart. Empty when `sparse` is set. */
  readonly byRow: Uint8Array | Uint16Array;
  readonly rowLength: number;
  readonly sparse: { readonly offsets: Int32Array; readonly columns: Int32Array } | undefined;
  readonly labels: Float64Array;
  readonly weights: Float64Array;
  /** Whether any weight is not 1. */
  readonly weighted: boolean;
  readonly weightSum: number;
}

export function binRows(set: HeldRows, settings: TreeSettings, workspace: Workspace): BinnedRows {
  const { numRows } = set;
  workspace.mapAhead(16 * numRows);
  const labels = workspace.float64(numRows);
  const weights = workspace.float64(numRows).fill(1);
  let filled = 0;
  for (const run of set.runs) {
    labels.set(run.labels, filled);
    if (run.weights) weights.set(run.weights, filled);
    filled += run.rows.length;
  }
  let weightSum = 0;
  let weighted = false;
  for (let row = 0; row < numRows; row++) {
    weightSum += weights[row];
    weighted ||= weights[row] !== 1;
  }
  if (!(weightSum > 0)) throw new IllegalArgumentException("A tree needs at least one row with a weight above 0.");

  const bins = findBins(set, settings, weighted, workspace);
  const cells = numRows * bins.features.length;
  const sparse = set.storedValues < SPARSE_SHARE * cells ? layOutSparse(set, bins, workspace) : undefined;
  const allocate = (length: number) => (bins.widest > 256 ? workspace.uint16(length) : workspace.uint8(length));
  const stored = allocate(sparse ? sparse.columns.length : cells);
  const rowLength = Math.ceil(bins.features.length / ROW_ALIGNMENT) * ROW_ALIGNMENT;
  const byRow = allocate(sparse ? 0 : numRows * rowLength);
  const data = { numRows, bins, stored, byRow, rowLength, sparse, labels, weights, weighted, weightSum };
  set.forEachWave(({ shards }) => {
    for (const { blocks, table, storedValues } of shards) {
      workspace.scoped(() => {
        const largest = blocks.reduce((most, { values, offsets }) => Math.max(most, offsets ? 0 : values.length), 0);
        const copies = Array.from({ length: threadCount() }, () => workspace.unclearedFloat64(largest));
        workspace.run(binningTask, { table, data, copies }, blocks.length, 10 * storedValues);
      });
    }
  });
  return data;
}

function layOutSparse(set: HeldRows, { columnOf }: FeatureBins, workspace: Workspace): BinnedRows["sparse"] {
  const offsets = workspace.int32(set.numRows + 1);
  let [total, done] = [0, 0];
  for (const { rows } of set.runs) {
    const { dense, values, valueOffsets, indices, indexOffsets } = rows;
    for (let row = 0; row < rows.length; row++) {
      for (let k = 0, at = valueOffsets[row]; at < valueOffsets[row + 1]; k++, at++) {
        if (values[at] !== 0 && columnOf[dense[row] ? k : indices[indexOffsets[row] + k]] >= 0) total++;
      }
      offsets[++done] = total;
    }
  }
  return { offsets, columns: workspace.int32(total) };
}
