import type { Workspace } from "../../compute/workspace.js";
import type { BinnedRows } from "./binned-rows.js";
import { EVEN_CELLS, type LaneMemory } from "./lanes.task.js";
import type { TreeSettings } from "./settings.js";
import { cellLength } from "./split-finder.js";

const ROWS_PER_LANE = 16_384;
const MAX_LANES = 20;
/** From this many lanes, the last ones have these shares of a whole lane's rows, so that threads finish together. */
const MIN_TAPERED_LANES = 12;
const TAPER = [0.5, 0.5, 0.25, 0.25, 0.125, 0.125];
const MAX_BATCH = 32;
const PARTIALS_BUDGET_BYTES = 32 * 2 ** 20;
/** Doubles left between two lanes' counts: a few cache lines, as processors fetch a line's neighbours too. */
const LANE_GAP = 64;
/** Columns are given equal room in a histogram if that makes it at most this many times as long. */
const MAX_PADDING = 3;
/** How many leaves one job sums or scores. */
export const LEAF_BATCH = 256;

/** What a tree is fitted to. Boosting rewrites `targets` and `values` for each tree. */
export interface Targets {
  readonly targets: Float64Array;
  /** See `LaneMemory.values`. */
  readonly values: (Float64Array | undefined)[];
  readonly classes: Int32Array | undefined;
}

export function targetsOf(
  data: BinnedRows,
  { numClasses }: TreeSettings,
  targets: Float64Array,
  workspace: Workspace,
): Targets {
  if (numClasses > 0) {
    const classes = workspace.int32(data.numRows);
    classes.set(targets);
    return { targets, values: [data.weighted ? data.weights : undefined], classes };
  }
  if (!data.weighted) return { targets, values: [targets], classes: undefined };
  const products = workspace.float64(data.numRows);
  for (let row = 0; row < data.numRows; row++) products[row] = data.weights[row] * targets[row];
  return { targets, values: [products, data.weights], classes: undefined };
}

/** The working memory for growing one tree at a time. It is set aside beforehand, as pool threads cannot allocate. */
export interface GrowingSpace {
  readonly memory: LaneMemory;
  readonly targets: Float64Array;
  readonly draws: Uint8Array | undefined;
  readonly featuresPerNode: number;
  /** How many nodes one job splits. */
  readonly batch: number;
  readonly histogramLength: number;
  readonly histograms: Float64Array;
  readonly partials: Float64Array;
  readonly planLength: number;
  readonly plans: Int32Array;
  readonly goesLeft: Uint8Array;
  readonly leafSums: Float64Array;
}

export interface SpaceRequest {
  featuresPerNode: number;
  /** Whether trees see a sample of the rows. */
  sampled: boolean;
  /** Whether threads share each tree, rather than growing one each. */
  shared: boolean;
}

function dealRows(numRows: number, laneCount: number): number[] {
  const taper = laneCount >= MIN_TAPERED_LANES ? TAPER : [];
  const starts = [0];
  for (let lane = 0; lane < laneCount; lane++)
    starts.push(starts[lane] + (taper[lane - laneCount + taper.length] ?? 1));
  return starts.map((start) => Math.floor((start * numRows) / starts[laneCount]));
}

export function reserveSpace(
  data: BinnedRows,
  settings: TreeSettings,
  { targets, values, classes }: Targets,
  { featuresPerNode, sampled, shared }: SpaceRequest,
  workspace: Workspace,
): GrowingSpace {
  const { numRows, bins, sparse } = data;
  const numColumns = bins.features.length;
  const allFeatures = featuresPerNode === bins.columnOf.length;
  const planLength = 2 * Math.min(featuresPerNode, numColumns);
  const allBins = bins.binCounts.reduce((sum, count) => sum + count, 0);
  const fitsEvenCells =
    allFeatures && !sparse && bins.widest <= EVEN_CELLS && settings.numClasses === 0 && !data.weighted;
  const even = fitsEvenCells && EVEN_CELLS * numColumns <= MAX_PADDING * allBins;
  const cells = even ? EVEN_CELLS * numColumns : Math.min(allBins, featuresPerNode * bins.widest);
  const histogramLength = cellLength(settings, data) * (1 + cells);
  // Lanes and batches depend on the data alone, so sums are added in one order on any number of threads.
  const affordable = Math.floor(PARTIALS_BUDGET_BYTES / (16 * histogramLength));
  const laneCount = shared ? Math.min(MAX_LANES, Math.ceil(numRows / ROWS_PER_LANE), Math.max(2, affordable)) : 1;
  const batch = laneCount > 1 ? Math.max(1, Math.min(MAX_BATCH, Math.floor(affordable / laneCount))) : 1;
  // With every feature counted, a node that waits to be split keeps its histogram, to subtract from.
  const waiting = allFeatures ? Math.min(batch * settings.maxDepth, 2 ** settings.maxDepth) : 0;
  const partialsLength = 2 * batch * histogramLength + LANE_GAP;
  const draws = sampled ? workspace.uint8(numRows) : undefined;
  const memory = {
    numRows,
    numColumns,
    laneCount,
    laneStarts: dealRows(numRows, laneCount),
    partialsStep: 8 * partialsLength,
    cellBytes: 8 * cellLength(settings, data),
    wide: data.stored.BYTES_PER_ELEMENT - 1,
    stored: data.stored.byteOffset,
    byRow: data.byRow.byteOffset,
    rowBytes: data.rowLength * data.stored.BYTES_PER_ELEMENT,
    even: Number(even),
    sparseOffsets: sparse?.offsets.byteOffset ?? 0,
    sparseColumns: sparse?.columns.byteOffset ?? 0,
    places: sparse ? workspace.int32(laneCount * numColumns).byteOffset : 0,
    rows: workspace.int32(numRows).byteOffset,
    spare: workspace.int32(numRows).byteOffset,
    draws: draws?.byteOffset ?? 0,
    classes: classes?.byteOffset ?? 0,
    values: values.map((array) => array?.byteOffset ?? 0),
    ranges: workspace.int32(3 * laneCount * LEAF_BATCH),
  };
  return {
    memory,
    targets,
    draws,
    featuresPerNode,
    batch,
    histogramLength,
    histograms: workspace.float64((waiting + 2 * batch) * histogramLength),
    partials: workspace.float64((laneCount - 1) * partialsLength),
    planLength,
    plans: workspace.int32((allFeatures ? 1 : 2 * batch) * planLength),
    goesLeft: workspace.uint8(batch * bins.widest),
    leafSums: workspace.float64(4 * laneCount * LEAF_BATCH),
  };
}
