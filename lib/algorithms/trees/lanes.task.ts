import { defineTask } from "../../compute/task.js";
import type { Kernels } from "../../compute/wasm.js";

// Rows are dealt into lanes once. Each lane keeps its own rows grouped by node, so lanes never wait for each other.

/** Spark's default number of bins, for which the counting kernel has a quicker loop. */
export const EVEN_CELLS = 32;
const CACHE_LINE = 64;

/** Where a tree's arrays are, as kernel pointers, with 0 for those that are absent. Numbers are quick to clone. */
export interface LaneMemory {
  numRows: number;
  numColumns: number;
  laneCount: number;
  /** Lane `i` has the rows from `laneStarts[i]` up to `laneStarts[i + 1]`. */
  laneStarts: number[];
  /** From one lane's partial counts to the next's. Counts that shared a cache line would make threads fight for it. */
  partialsStep: number;
  cellBytes: number;
  wide: number;
  stored: number;
  byRow: number;
  rowBytes: number;
  /** 1 when every node counts every column, and each has `EVEN_CELLS` cells of one pair. */
  even: number;
  sparseOffsets: number;
  sparseColumns: number;
  places: number;
  rows: number;
  spare: number;
  draws: number;
  classes: number;
  /** What rows add to a cell: the first array to its first pair, and a second one to the next. */
  values: number[];
  /** (start, middle, end) in `rows`, for each lane of each node of the job. */
  ranges: Int32Array;
}

/** A histogram to count. Lane 0 counts into it, and so do the rest unless they have `partials` of their own. */
export interface Count {
  /** 0 for the rows that go left, 1 for those that go right. */
  side: number;
  histogram: number;
  bytes: number;
  partials: number;
  plan: number;
  planLength: number;
}

export interface Step {
  /** How to part the node's rows. The root has none: all its rows are listed, on the left. */
  partition?: { column: number; zeroBin: number; goesLeft: number };
  counts: Count[];
}

export interface StepJob {
  memory: LaneMemory;
  steps: Step[];
  /** Leaves rows that were not drawn out of the root. */
  skipUndrawn: boolean;
}

export const stepTask = defineTask<StepJob>("tree-step", ({ memory, steps, skipUndrawn }, lane, { kernels }) => {
  const { ranges, wide, stored } = memory;
  steps.forEach(({ partition, counts }, node) => {
    const at = 3 * (node * memory.laneCount + lane);
    const start = ranges[at];
    const size = ranges[at + 2] - start;
    const rows = memory.rows + 4 * start;
    const spare = memory.spare + 4 * start;
    let left: number;
    if (!partition) left = kernels.treeListRows(rows, start, start + size, memory.draws, Number(skipUndrawn));
    else if (memory.sparseOffsets) {
      const { sparseOffsets, sparseColumns } = memory;
      const { goesLeft, column, zeroBin } = partition;
      left = kernels.treePartitionSparse(
        rows,
        size,
        spare,
        goesLeft,
        stored,
        wide,
        sparseOffsets,
        sparseColumns,
        column,
        zeroBin,
      );
    } else {
      // Few rows take a cache line each in either layout, and counting is about to read the lines of `byRow`.
      const isFew = size < columnLines(memory);
      const column = isFew
        ? memory.byRow + partition.column * (1 + wide)
        : stored + partition.column * memory.numRows * (1 + wide);
      left = kernels.treePartition(
        rows,
        size,
        spare,
        partition.goesLeft,
        column,
        isFew ? memory.rowBytes : 1 + wide,
        wide,
      );
    }
    ranges[at + 1] = start + left;
    for (const count of counts) {
      if (count.side === 0) countRows(kernels, memory, lane, count, rows, left);
      else countRows(kernels, memory, lane, count, rows + 4 * left, size - left);
    }
  });
});

/** Adds the lanes' partial counts to their histograms, in the lanes' order. */
export const mergeTask = defineTask<{ counts: Count[]; laneCount: number; partialsStep: number }>(
  "tree-merge",
  ({ counts, laneCount, partialsStep }, piece, { kernels }) => {
    const { partials, histogram, bytes } = counts[piece];
    for (let lane = 1; lane < laneCount; lane++)
      kernels.axpy(1, partials + (lane - 1) * partialsStep, histogram, bytes / 8);
  },
);

/** How many cache lines a lane's share of one column takes. */
function columnLines({ numRows, wide, laneCount }: LaneMemory): number {
  return (numRows * (1 + wide)) / laneCount / CACHE_LINE;
}

/** Whether counting `size` rows reads fewer cache lines from the columns than from the rows. The sums are the same. */
function prefersColumns(memory: LaneMemory, size: number, planLength: number): boolean {
  if (planLength === memory.numColumns) return false;
  return planLength * Math.min(size, columnLines(memory)) < size * Math.max(0.5, memory.rowBytes / CACHE_LINE);
}

function countRows(kernels: Kernels, memory: LaneMemory, lane: number, count: Count, rows: number, size: number): void {
  const { classes, cellBytes, stored, byRow, rowBytes, numColumns, wide, sparseOffsets, sparseColumns } = memory;
  const { plan, planLength, partials, bytes } = count;
  const histogram = partials && lane > 0 ? partials + (lane - 1) * memory.partialsStep : count.histogram;
  if (partials || lane === 0) kernels.clear(histogram, bytes);
  if (size === 0) return;
  memory.values.forEach((values, pair) => {
    const common = [rows, size, values, classes, plan, planLength, histogram + 16 * pair, cellBytes];
    const places = memory.places + 4 * lane * numColumns;
    if (sparseOffsets) kernels.treeCountSparse(...common, stored, wide, sparseOffsets, sparseColumns, places);
    else if (prefersColumns(memory, size, planLength))
      kernels.treeCountColumns(...common, stored, wide, memory.numRows);
    else kernels.treeCountRows(...common, byRow, wide, rowBytes, numColumns, memory.even);
  });
}

function forEachLeaf(
  memory: LaneMemory,
  leaves: number,
  lane: number,
  visit: (rows: number, size: number, leaf: number) => void,
): void {
  for (let leaf = 0; leaf < leaves; leaf++) {
    const at = 3 * (leaf * memory.laneCount + lane);
    visit(memory.rows + 4 * memory.ranges[at], memory.ranges[at + 2] - memory.ranges[at], leaf);
  }
}

/** Each leaf visits a scattered few of a lane's doubles, so it pays to read them all in order first. */
function fetchLane(kernels: Kernels, { laneStarts, laneCount }: LaneMemory, lane: number, doubles: number): void {
  if (laneCount > 1) kernels.fetchRange(doubles + 8 * laneStarts[lane], 8 * (laneStarts[lane + 1] - laneStarts[lane]));
}

/** Writes [Σw, Σwy, Σwy², count] for each lane of each leaf to `sums`. */
export const leafSumTask = defineTask<{
  memory: LaneMemory;
  leaves: number;
  targets: number;
  weights: number;
  sums: number;
}>("tree-leaf-sums", ({ memory, leaves, targets, weights, sums }, lane, { kernels }) => {
  fetchLane(kernels, memory, lane, targets);
  forEachLeaf(memory, leaves, lane, (rows, size, leaf) => {
    kernels.treeSumTargets(rows, size, targets, weights, sums + 32 * (leaf * memory.laneCount + lane));
  });
});

/** Adds each leaf's amount to the scores of its rows. */
export const leafScoreTask = defineTask<{ memory: LaneMemory; amounts: number[]; scores: number }>(
  "tree-leaf-scores",
  ({ memory, amounts, scores }, lane, { kernels }) => {
    fetchLane(kernels, memory, lane, scores);
    forEachLeaf(memory, amounts.length, lane, (rows, size, leaf) =>
      kernels.treeAddToScores(rows, size, amounts[leaf], scores),
    );
  },
);
