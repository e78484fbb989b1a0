import type { Task } from "../../compute/task.js";
import type { Kernels } from "../../compute/wasm.js";
import type { Random } from "../../runtime/random.js";
import type { BinnedRows } from "./binned-rows.js";
import { drawSubset } from "./feature-subset.js";
import { type GrowingSpace, LEAF_BATCH } from "./growing-space.js";
import { PURE, predictionOf } from "./impurity.js";
import { type Count, EVEN_CELLS, leafScoreTask, leafSumTask, mergeTask, type Step, stepTask } from "./lanes.task.js";
import type { TreeSettings } from "./settings.js";
import { type Choice, SplitFinder } from "./split-finder.js";
import { type TreeNode, treeNode } from "./tree.js";

/** Lanes count apart only when each has this many values to count for every double that must then be added up. */
const MIN_WORK_PER_PARTIAL = 2;

/** Runs a task's pieces: a workspace does so on the pool, and a pool thread by itself. */
export interface Runner {
  readonly kernels: Kernels;
  run<Args>(task: Task<Args>, args: Args, pieces: number, cost: number): void;
}

/** A node of a tree that is still growing. */
interface Bud {
  readonly depth: number;
  /** Its totals, as a histogram cell. */
  cell: Float64Array;
  /** Its rows: (start, end) for each lane. */
  bounds: number[];
  histogram?: Float64Array;
  plan?: Int32Array;
  choice?: Choice;
  children?: Bud[];
  /** On a regression leaf, [Σw, Σwy, Σwy², count]. */
  sums?: number[];
}

/** Grows trees on binned rows, from histograms. */
export class Grower {
  private readonly finder: SplitFinder;
  private readonly freeHistograms: Float64Array[] = [];
  /** Set when every node counts every column, so that a child's histogram is its parent's less its sibling's. */
  private readonly fullPlan: Int32Array | undefined;
  private readonly taken: Uint8Array;
  private leaves: Bud[] = [];

  constructor(
    private readonly data: BinnedRows,
    private readonly settings: TreeSettings,
    private readonly space: GrowingSpace,
    private readonly runner: Runner,
  ) {
    const { histograms, histogramLength } = space;
    const { columnOf, features } = data.bins;
    this.finder = new SplitFinder(data, settings);
    for (let end = histograms.length; end > 0; end -= histogramLength) {
      this.freeHistograms.push(histograms.subarray(end - histogramLength, end));
    }
    this.fullPlan = space.featuresPerNode === columnOf.length ? this.writePlan(features, 0) : undefined;
    this.taken = new Uint8Array(this.fullPlan ? 0 : columnOf.length);
  }

  /** Grows a tree on the rows drawn in the space. `addToScores` reaches the others too unless `skipUndrawn`. */
  grow(random: Random, skipUndrawn: boolean): TreeNode {
    const { laneStarts, laneCount, cellBytes } = this.space.memory;
    const bounds = Array.from({ length: 2 * laneCount }, (_, at) => laneStarts[Math.ceil(at / 2)]);
    const root: Bud = { depth: 0, cell: new Float64Array(0), bounds };
    this.leaves = [];
    this.runSteps([root], [{ counts: [this.prepareCount(root, 0, 0, random)] }], skipUndrawn);
    root.bounds = this.boundsOf(0, 0);
    root.cell = (root.histogram as Float64Array).slice(0, cellBytes / 8);
    // Taking the newest nodes first bounds how many wait with a histogram.
    const waiting: Bud[] = [];
    this.settle(root, waiting);
    while (waiting.length > 0) this.split(waiting.splice(-this.space.batch), waiting, random);
    if (this.settings.numClasses === 0) this.sumLeaves();
    return this.finish(root);
  }

  /** Adds `scale` times the last regression tree's prediction to each row's score. */
  addToScores(scale: number, scores: Float64Array): void {
    const { memory } = this.space;
    this.forLeafBatches((leaves, cost) => {
      const amounts = leaves.map(({ sums }) => scale * predictionOf("variance", sums as number[]));
      this.runner.run(leafScoreTask, { memory, amounts, scores: scores.byteOffset }, memory.laneCount, cost);
    });
  }

  private split(parents: Bud[], waiting: Bud[], random: Random): void {
    const steps = parents.map((parent, at) => this.prepareStep(parent, at, random));
    // Class totals are known already, so the last level of a classification tree needs no pass over the rows.
    if (this.settings.numClasses === 0 || steps.some(({ counts }) => counts.length > 0))
      this.runSteps(parents, steps, false);
    parents.forEach((parent, at) => {
      const children = parent.children as Bud[];
      const counted = children.find(({ histogram }) => histogram);
      if (parent.histogram && counted?.histogram) {
        this.runner.kernels.axpy(
          -1,
          counted.histogram.byteOffset,
          parent.histogram.byteOffset,
          parent.histogram.length,
        );
        const sibling = children[1 - children.indexOf(counted)];
        [sibling.histogram, sibling.plan, parent.histogram] = [parent.histogram, parent.plan, undefined];
      }
      this.releaseHistogram(parent);
      children.forEach((child, side) => {
        child.bounds = this.boundsOf(at, side);
        this.settle(child, waiting);
      });
    });
  }

  private prepareStep(parent: Bud, at: number, random: Random): Step {
    const { column, leftBins, left, right } = parent.choice as Choice;
    const { widest, zeroBins, binCounts } = this.data.bins;
    const { goesLeft } = this.space;
    goesLeft.fill(0, at * widest, at * widest + binCounts[column]);
    for (const bin of leftBins) goesLeft[at * widest + bin] = 1;
    const children = [left, right].map((cell): Bud => ({ depth: parent.depth + 1, cell, bounds: [] }));
    parent.children = children;
    let sides = [0, 1].filter((side) => this.maySplit(children[side]));
    if (this.fullPlan && sides.length > 0) sides = [this.finder.countOf(left) <= this.finder.countOf(right) ? 0 : 1];
    return {
      partition: { column, zeroBin: zeroBins[column], goesLeft: goesLeft.byteOffset + at * widest },
      counts: sides.map((side) => this.prepareCount(children[side], side, 2 * at + side, random)),
    };
  }

  private prepareCount(bud: Bud, side: number, slot: number, random: Random): Count {
    const { featuresPerNode, memory } = this.space;
    const plan = this.fullPlan ?? this.writePlan(drawSubset(featuresPerNode, this.taken, random), slot);
    const lastBins = plan.length > 0 ? this.data.bins.binCounts[plan[plan.length - 2]] : 1;
    const bytes = (plan.at(-1) ?? 0) + lastBins * memory.cellBytes;
    bud.plan = plan;
    bud.histogram = this.freeHistograms.pop() as Float64Array;
    const histogram = bud.histogram.byteOffset;
    return { side, histogram, bytes, partials: 0, plan: plan.byteOffset, planLength: plan.length / 2 };
  }

  private writePlan(features: Int32Array, slot: number): Int32Array {
    const { plans, planLength, memory } = this.space;
    const { columnOf, binCounts } = this.data.bins;
    let at = slot * planLength;
    let offset = memory.cellBytes;
    for (const feature of features) {
      if (columnOf[feature] < 0) continue;
      plans[at++] = columnOf[feature];
      plans[at++] = offset;
      offset += (memory.even ? EVEN_CELLS : binCounts[columnOf[feature]]) * memory.cellBytes;
    }
    return plans.subarray(slot * planLength, at);
  }

  private runSteps(buds: Bud[], steps: Step[], skipUndrawn: boolean): void {
    const { memory, partials, histogramLength, planLength } = this.space;
    const { laneCount, partialsStep } = memory;
    const counts = steps.flatMap((step) => step.counts);
    const valuesPerRow = this.data.sparse ? this.data.stored.length / memory.numRows : planLength / 2;
    const cost = this.writeRanges(buds) * (4 + (counts.length > 0 ? valuesPerRow : 0));
    const apart = laneCount > 1 && cost >= MIN_WORK_PER_PARTIAL * counts.length * laneCount * histogramLength;
    counts.forEach((count, at) => {
      if (apart) count.partials = partials.byteOffset + 8 * at * histogramLength;
    });
    // Lanes that share a histogram must take turns, which a cost of 0 ensures.
    this.runner.run(stepTask, { memory, steps, skipUndrawn }, laneCount, apart ? cost : 0);
    if (apart)
      this.runner.run(
        mergeTask,
        { counts, laneCount, partialsStep },
        counts.length,
        4 * counts.length * laneCount * histogramLength,
      );
  }

  /** Tells the lanes where the nodes' rows are, and returns how many there are. */
  private writeRanges(buds: Bud[]): number {
    const { ranges } = this.space.memory;
    let rows = 0;
    let at = 0;
    for (const { bounds } of buds) {
      for (let lane = 0; lane < bounds.length; lane += 2, at += 3) {
        ranges[at] = ranges[at + 1] = bounds[lane];
        ranges[at + 2] = bounds[lane + 1];
        rows += bounds[lane + 1] - bounds[lane];
      }
    }
    return rows;
  }

  /** Where one side of a node of the last job ended up. */
  private boundsOf(node: number, side: number): number[] {
    const { ranges, laneCount } = this.space.memory;
    const bounds: number[] = [];
    for (let at = 3 * node * laneCount + side; bounds.length < 2 * laneCount; at += 3)
      bounds.push(ranges[at], ranges[at + 1]);
    return bounds;
  }

  private maySplit({ depth, cell }: Bud): boolean {
    return depth < this.settings.maxDepth && this.finder.maySplit(cell);
  }

  /** Makes a new node wait for its split, or a leaf. */
  private settle(bud: Bud, waiting: Bud[]): void {
    if (bud.histogram && bud.plan && this.maySplit(bud)) bud.choice = this.finder.find(bud.histogram, bud.plan);
    if (!bud.choice || !this.fullPlan) this.releaseHistogram(bud);
    (bud.choice ? waiting : this.leaves).push(bud);
  }

  private releaseHistogram(bud: Bud): void {
    if (bud.histogram) this.freeHistograms.push(bud.histogram);
    bud.histogram = bud.plan = undefined;
  }

  private forLeafBatches(work: (leaves: Bud[], cost: number) => void): void {
    for (let start = 0; start < this.leaves.length; start += LEAF_BATCH) {
      const leaves = this.leaves.slice(start, start + LEAF_BATCH);
      work(leaves, 4 * this.writeRanges(leaves));
    }
  }

  /** Sums each leaf from its own rows, so that no prediction carries the rounding of histogram subtraction. */
  private sumLeaves(): void {
    const { memory, leafSums, targets } = this.space;
    const weights = this.data.weighted ? this.data.weights.byteOffset : 0;
    this.forLeafBatches((leaves, cost) => {
      const job = { memory, leaves: leaves.length, targets: targets.byteOffset, weights, sums: leafSums.byteOffset };
      this.runner.run(leafSumTask, job, memory.laneCount, cost);
      leaves.forEach((leaf, index) => {
        leaf.sums = [0, 0, 0, 0];
        for (let at = 0; at < 4 * memory.laneCount; at++)
          leaf.sums[at % 4] += leafSums[4 * index * memory.laneCount + at];
      });
    });
  }

  private finish({ cell, sums, choice, children }: Bud): TreeNode {
    const { impurity, pruneTree } = this.settings;
    if (sums) return treeNode(impurity, sums.slice(0, 3), sums[3]);
    if (!choice || !children) return treeNode(impurity, this.finder.classWeightsOf(cell), this.finder.countOf(cell));
    const [left, right] = children.map((child) => this.finish(child));
    const stats = left.stats.map((value, at) => value + right.stats[at]);
    const node = treeNode(impurity, stats, left.rawCount + right.rawCount, {
      split: choice.split,
      gain: choice.gain,
      left,
      right,
    });
    if (left.branch || right.branch) return node;
    const gap = Math.abs(left.prediction - right.prediction);
    // Where every target is 0, what subtraction leaves over can pass for a gain.
    const pure = Math.abs(node.impurity) < PURE && gap * gap < PURE;
    return pure || (pruneTree && gap === 0) ? { ...node, branch: undefined } : node;
  }
}
