import { Workspace } from "../../compute/workspace.js";
import type { VectorRows } from "../../data/vector-column.js";
import { BLOCK_FIELDS, type RowBlock, writeBlockTable } from "./row-block.js";
import { type Shard, TrainingSet } from "./training-set.js";

// Blocks end by these sizes alone, never where an input batch does, so sums do not depend on how rows arrived.
const BLOCK_VALUES = 65_536;
const BLOCK_ROWS = 1024;
const SHARD_BYTES = 2 * 2 ** 30;
const MAP_AHEAD_BYTES = 32 * 2 ** 20;
/** Above this share of stored values, dense SIMD beats indexed access. */
const DENSE_SHARE = 0.5;

interface Piece {
  rows: VectorRows;
  labels: Float64Array | undefined;
  weights: Float64Array | undefined;
  start: number;
  end: number;
}

/** Copies vectors into the blocks of a `TrainingSet`. The caller has checked their sizes and values. */
export class TrainingSetBuilder {
  private readonly shards: { workspace: Workspace; blocks: RowBlock[] }[] = [];
  private pending: Piece[] = [];
  private pendingRows = 0;
  private pendingValues = 0;

  constructor(
    readonly numFeatures: number,
    private nextRow = 0,
  ) {}

  get usedBytes(): number {
    return this.shards.reduce((sum, { workspace }) => sum + workspace.usedBytes, 0);
  }

  /** Labels default to 0 and weights to 1. */
  add(rows: VectorRows, labels?: Float64Array, weights?: Float64Array): void {
    let start = 0;
    for (let row = 0; row < rows.length; row++) {
      this.pendingValues += rows.valueOffsets[row + 1] - rows.valueOffsets[row];
      if (++this.pendingRows < BLOCK_ROWS && this.pendingValues < BLOCK_VALUES) continue;
      this.pending.push({ rows, labels, weights, start, end: row + 1 });
      this.finishBlock();
      start = row + 1;
    }
    if (start < rows.length) this.pending.push({ rows, labels, weights, start, end: rows.length });
  }

  finish(): TrainingSet {
    if (this.pendingRows > 0) this.finishBlock();
    const shards = this.shards.map(({ workspace, blocks }): Shard => {
      const table = workspace.float64(blocks.length * BLOCK_FIELDS);
      writeBlockTable(blocks, table);
      return { workspace, blocks, table, storedValues: blocks.reduce((sum, block) => sum + block.values.length, 0) };
    });
    return new TrainingSet(shards, this.numFeatures);
  }

  /** Gives up on a set that will not be finished. */
  release(): void {
    for (const { workspace } of this.shards) workspace.release();
  }

  private finishBlock(): void {
    if ((this.shards.at(-1)?.workspace.usedBytes ?? Infinity) > SHARD_BYTES) {
      this.shards.push({ workspace: Workspace.acquire(), blocks: [] });
    }
    const { workspace, blocks } = this.shards[this.shards.length - 1];
    if (workspace.usedBytes > MAP_AHEAD_BYTES) workspace.mapAhead(MAP_AHEAD_BYTES);
    const { pendingRows: numRows, pendingValues, numFeatures: width } = this;
    const dense = pendingValues >= DENSE_SHARE * numRows * width;
    const hasGaps = dense && pendingValues < numRows * width;
    const block: RowBlock = {
      firstRow: this.nextRow,
      numRows,
      width,
      values: hasGaps ? workspace.float64(numRows * width) : workspace.unclearedFloat64(pendingValues),
      indices: dense ? undefined : workspace.int32(pendingValues),
      offsets: dense ? undefined : workspace.int32(numRows + 1),
      labels: workspace.float64(numRows),
      weights: workspace.float64(numRows).fill(1),
    };
    let filled = 0;
    for (const piece of this.pending) {
      const { labels, weights, start, end } = piece;
      if (labels) block.labels.set(labels.subarray(start, end), filled);
      if (weights) block.weights.set(weights.subarray(start, end), filled);
      (dense ? copyDense : copySparse)(piece, block, filled);
      filled += end - start;
    }
    blocks.push(block);
    this.nextRow += numRows;
    this.pending = [];
    this.pendingRows = this.pendingValues = 0;
  }
}

function copyDense({ rows, start, end }: Piece, { values, width }: RowBlock, firstRow: number): void {
  const { valueOffsets, indexOffsets, indices } = rows;
  if (valueOffsets[end] - valueOffsets[start] === (end - start) * width) {
    values.set(rows.values.subarray(valueOffsets[start], valueOffsets[end]), firstRow * width);
    return;
  }
  for (let row = start, base = firstRow * width; row < end; row++, base += width) {
    for (let k = 0, from = valueOffsets[row]; from < valueOffsets[row + 1]; k++, from++) {
      values[base + (rows.dense[row] ? k : indices[indexOffsets[row] + k])] = rows.values[from];
    }
  }
}

function copySparse({ rows, start, end }: Piece, block: RowBlock, firstRow: number): void {
  const { values, indices, offsets } = block as Required<RowBlock>;
  const { valueOffsets, indexOffsets } = rows;
  let at = offsets[firstRow];
  values.set(rows.values.subarray(valueOffsets[start], valueOffsets[end]), at);
  const isAllSparse = indexOffsets[end] - indexOffsets[start] === valueOffsets[end] - valueOffsets[start];
  if (isAllSparse) indices.set(rows.indices.subarray(indexOffsets[start], indexOffsets[end]), at);
  for (let row = start; row < end; row++) {
    const count = valueOffsets[row + 1] - valueOffsets[row];
    if (isAllSparse) at += count;
    else for (let k = 0; k < count; k++) indices[at++] = rows.dense[row] ? k : rows.indices[indexOffsets[row] + k];
    offsets[firstRow + row - start + 1] = at;
  }
}
