import type { BinnedRows } from "./binned-rows.js";
import { impurityOf, PURE, weightOf } from "./impurity.js";
import type { TreeSettings } from "./settings.js";
import type { TreeSplit } from "./tree.js";

/** Regression gains closer than this share are a tie, which the earlier split wins whatever rounding says. */
const TIE = 1e-12;
/** Means closer than this share differ by rounding alone. */
const SAME_MEAN = 1e-12;
/** Far more than two ways of computing a Gini gain can differ by, unless the weights' squares underflow. */
const SCREEN_MARGIN = 1e-9;
const SMALLEST_SCREENED_WEIGHT = 1e-100;

/**
 * The doubles in one histogram cell. Classification has a (count, weight) pair for each class.
 * Regression has (count, Σwy), followed by (count, Σw) if rows are weighted.
 */
export function cellLength({ numClasses }: TreeSettings, { weighted }: BinnedRows): number {
  return 2 * (numClasses || (weighted ? 2 : 1));
}

export interface Choice {
  readonly column: number;
  readonly gain: number;
  readonly split: TreeSplit;
  readonly leftBins: readonly number[];
  /** The cells of the two sides. */
  readonly left: Float64Array;
  readonly right: Float64Array;
}

/** Finds the best split of a node from its histogram. */
export class SplitFinder {
  private readonly cellLength: number;
  private readonly minWeight: number;
  /** With more than two classes, every subset of up to this many categories is tried. */
  private readonly maxSubsetArity: number;
  private readonly left: Float64Array;
  private readonly leftClasses: Float64Array;
  private readonly rightClasses: Float64Array;
  private readonly ascending: number[];
  // The node being searched.
  private histogram: Float64Array = new Float64Array(0);
  private impurity = 0;
  private bestGain = 0;

  constructor(
    private readonly data: BinnedRows,
    private readonly settings: TreeSettings,
  ) {
    const { numClasses } = settings;
    this.cellLength = cellLength(settings, data);
    this.minWeight = settings.minWeightFractionPerNode * data.weightSum;
    this.maxSubsetArity = numClasses > 2 ? Math.floor(Math.log2(Math.floor(data.bins.maxBins / 2) + 1) + 1) : 0;
    this.left = new Float64Array(this.cellLength);
    this.leftClasses = new Float64Array(numClasses);
    this.rightClasses = new Float64Array(numClasses);
    this.ascending = Array.from({ length: data.bins.widest }, (_, bin) => bin);
  }

  /** The rows in the cell at `at`. */
  countOf(cells: Float64Array, at = 0): number {
    let count = cells[at];
    for (let label = 1; label < this.settings.numClasses; label++) count += cells[at + 2 * label];
    return count;
  }

  /** A weight with no rows behind it is what subtraction left over, so it reads as 0. */
  classWeightsOf(cells: Float64Array, at = 0): number[] {
    const weights: number[] = [];
    for (let pair = at; pair < at + this.cellLength; pair += 2)
      weights.push(cells[pair] > 0 ? Math.max(0, cells[pair + 1]) : 0);
    return weights;
  }

  /** False when the totals alone rule a split out. */
  maySplit(cell: Float64Array): boolean {
    const { minInstancesPerNode, numClasses, impurity } = this.settings;
    if (this.countOf(cell) < 2 * minInstancesPerNode) return false;
    return numClasses === 0 || impurityOf(impurity, this.classWeightsOf(cell)) >= PURE;
  }

  /** `plan` has a (column, byte offset in the histogram) pair for each candidate. Among equal gains the first wins. */
  find(histogram: Float64Array, plan: Int32Array): Choice | undefined {
    const { bins, sparse } = this.data;
    const { numClasses, impurity } = this.settings;
    this.histogram = histogram;
    this.impurity = numClasses > 0 ? impurityOf(impurity, this.classWeightsOf(histogram)) : 0;
    this.bestGain = 0;
    let best: { entry: number; leftBins: number[] } | undefined;
    for (let entry = 0; entry < plan.length; entry += 2) {
      const column = plan[entry];
      const start = plan[entry + 1] >>> 3;
      const binCount = bins.binCounts[column];
      if (sparse) this.fillZeroBin(start, binCount, bins.zeroBins[column]);
      let leftBins: number[] | undefined;
      if (bins.arities[bins.features[column]] === 0) leftBins = this.bestPrefix(start, binCount, this.ascending);
      else if (binCount <= this.maxSubsetArity) leftBins = this.bestSubset(start, binCount);
      else leftBins = this.bestPrefix(start, binCount, this.categoryOrder(start, binCount));
      if (leftBins) best = { entry, leftBins };
    }
    return best && this.choice(plan[best.entry], plan[best.entry + 1] >>> 3, best.leftBins);
  }

  private choice(column: number, start: number, leftBins: number[]): Choice {
    const { features, arities, thresholds, thresholdStarts } = this.data.bins;
    const feature = features[column];
    this.left.fill(0);
    for (const bin of leftBins) this.moveLeft(start + bin * this.cellLength);
    const split =
      arities[feature] > 0
        ? { feature, leftCategories: leftBins.sort((a, b) => a - b), numCategories: arities[feature] }
        : { feature, threshold: thresholds[thresholdStarts[column] + leftBins.length - 1] };
    const right = this.left.map((value, at) => this.histogram[at] - value);
    return { column, gain: this.bestGain, split, leftBins, left: this.left.slice(), right };
  }

  /** Compressed rows do not store zeros, so their bin holds whatever the other bins do not. */
  private fillZeroBin(start: number, binCount: number, zeroBin: number): void {
    const { histogram, cellLength } = this;
    for (let field = 0; field < cellLength; field++) {
      let rest = histogram[field];
      for (let bin = 0; bin < binCount; bin++) if (bin !== zeroBin) rest -= histogram[start + bin * cellLength + field];
      histogram[start + zeroBin * cellLength + field] = rest;
    }
  }

  /** Spark's order: by mean label, by the weight of class 1, or by impurity; categories with no rows come last. */
  private categoryOrder(start: number, arity: number): number[] {
    const { histogram, cellLength, settings } = this;
    const categories = this.ascending.slice(0, arity);
    const keys = categories.map((category) => {
      const at = start + category * cellLength;
      if (this.countOf(histogram, at) === 0) return Number.MAX_VALUE;
      if (settings.numClasses === 0) {
        const weight = histogram[this.data.weighted ? at + 3 : at];
        return weight > 0 ? histogram[at + 1] / weight : Number.MAX_VALUE;
      }
      const weights = this.classWeightsOf(histogram, at);
      if (weightOf(settings.impurity, weights) === 0) return Number.MAX_VALUE;
      return settings.numClasses > 2 ? impurityOf(settings.impurity, weights) : (weights[1] ?? 0);
    });
    return categories.sort((a, b) => keys[a] - keys[b]);
  }

  /** The first bins of `order`, if some number of them beats the best split so far. */
  private bestPrefix(start: number, binCount: number, order: number[]): number[] | undefined {
    const length =
      this.settings.numClasses > 0
        ? this.bestClassPrefix(start, binCount, order)
        : this.bestVariancePrefix(start, binCount, order);
    return length > 0 ? order.slice(0, length) : undefined;
  }

  private bestClassPrefix(start: number, binCount: number, order: number[]): number {
    let length = 0;
    this.left.fill(0);
    for (let taken = 1; taken < binCount; taken++) {
      if (this.moveLeft(start + order[taken - 1] * this.cellLength) && this.improves()) length = taken;
    }
    return length;
  }

  /** The fall in variance is p(1 − p)(left mean − right mean)², which needs no sum of squares and loses no digits. */
  private bestVariancePrefix(start: number, binCount: number, order: number[]): number {
    const { histogram, cellLength } = this;
    const { minInstancesPerNode, minInfoGain } = this.settings;
    const weightField = this.data.weighted ? 3 : 0;
    const count = histogram[0];
    const sum = histogram[1];
    const total = histogram[weightField];
    let length = 0;
    for (let taken = 1, leftCount = 0, leftSum = 0, leftWeight = 0; taken < binCount; taken++) {
      const at = start + order[taken - 1] * cellLength;
      if (histogram[at] === 0) continue;
      leftCount += histogram[at];
      leftSum += histogram[at + 1];
      leftWeight += histogram[at + weightField];
      const rightWeight = total - leftWeight;
      if (leftCount < minInstancesPerNode || count - leftCount < minInstancesPerNode) continue;
      if (!this.bothHeavyEnough(leftWeight, rightWeight)) continue;
      const leftMean = leftSum / leftWeight;
      const gap = leftMean - (sum - leftSum) / rightWeight;
      const gain = (leftWeight / total) * (rightWeight / total) * gap * gap;
      if (gain > this.bestGain * (1 + TIE) && gain >= minInfoGain && Math.abs(gap) > SAME_MEAN * Math.abs(leftMean)) {
        this.bestGain = gain;
        length = taken;
      }
    }
    return length;
  }

  private bestSubset(start: number, arity: number): number[] | undefined {
    let best = 0;
    // The last category always goes right, so that no split is tried twice.
    for (let subset = 1; subset < 2 ** (arity - 1); subset++) {
      this.left.fill(0);
      for (let bin = 0; bin < arity; bin++) if ((subset >> bin) & 1) this.moveLeft(start + bin * this.cellLength);
      if (this.improves()) best = subset;
    }
    return best > 0 ? this.ascending.slice(0, arity).filter((bin) => (best >> bin) & 1) : undefined;
  }

  /** Adds a cell to the left side, and tells whether it had any rows. */
  private moveLeft(at: number): boolean {
    const { histogram, left } = this;
    let moved = false;
    for (let pair = 0; pair < left.length; pair += 2) {
      if (histogram[at + pair] === 0) continue;
      left[pair] += histogram[at + pair];
      left[pair + 1] += histogram[at + pair + 1];
      moved = true;
    }
    return moved;
  }

  /** In classification, takes the current left side as the best if it is allowed and gains more. */
  private improves(): boolean {
    const { minInstancesPerNode, minInfoGain } = this.settings;
    const leftCount = this.countOf(this.left);
    if (leftCount < minInstancesPerNode || this.countOf(this.histogram) - leftCount < minInstancesPerNode) return false;
    const gain = this.classGain();
    if (gain < minInfoGain || !(gain > this.bestGain)) return false;
    this.bestGain = gain;
    return true;
  }

  private classGain(): number {
    const { histogram, left, leftClasses, rightClasses } = this;
    let leftWeight = 0;
    let rightWeight = 0;
    let leftSquares = 0;
    let rightSquares = 0;
    for (let label = 0, pair = 0; pair < left.length; label++, pair += 2) {
      leftClasses[label] = left[pair + 1];
      rightClasses[label] = histogram[pair] > left[pair] ? histogram[pair + 1] - left[pair + 1] : 0;
      leftWeight += leftClasses[label];
      rightWeight += rightClasses[label];
      leftSquares += leftClasses[label] * leftClasses[label];
      rightSquares += rightClasses[label] * rightClasses[label];
    }
    if (!this.bothHeavyEnough(leftWeight, rightWeight)) return 0;
    const total = leftWeight + rightWeight;
    // Ties turn on the rounding of the formula below, but this shorter form of it rules most splits out.
    if (this.settings.impurity === "gini" && total > SMALLEST_SCREENED_WEIGHT) {
      const purity = leftSquares / leftWeight + rightSquares / rightWeight;
      if (purity < (this.bestGain + 1 - this.impurity - SCREEN_MARGIN) * total) return 0;
    }
    return (
      this.impurity -
      (leftWeight / total) * impurityOf(this.settings.impurity, leftClasses, leftWeight) -
      (rightWeight / total) * impurityOf(this.settings.impurity, rightClasses, rightWeight)
    );
  }

  private bothHeavyEnough(leftWeight: number, rightWeight: number): boolean {
    const lighter = Math.min(leftWeight, rightWeight);
    // A side of rows that all weigh 0 may be left a trace of weight by subtraction.
    return lighter >= this.minWeight && lighter > 64 * Number.EPSILON * (leftWeight + rightWeight);
  }
}
