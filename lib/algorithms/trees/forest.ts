import { threadCount } from "../../compute/pool.js";
import { withWorkspace } from "../../compute/workspace.js";
import { reportProgress } from "../../runtime/progress.js";
import { XORShiftRandom } from "../../runtime/random.js";
import type { HeldRows } from "../rows/held-rows.js";
import { binRows } from "./binned-rows.js";
import { featuresPerNode } from "./feature-subset.js";
import { type ForestSettings, forestTask, growForestTree } from "./forest.task.js";
import { reserveSpace, targetsOf } from "./growing-space.js";
import type { TreeSettings } from "./settings.js";
import { Tree } from "./tree.js";
import { readTree, treeRecordsLength } from "./tree-records.js";

const TREES_PER_THREAD = 10;
const RECORDS_BUDGET_BYTES = 256 * 2 ** 20;
const SPACES_BUDGET_BYTES = 2 ** 30;

/** One tree on all rows and all features. */
export function trainTree(set: HeldRows, settings: TreeSettings): Tree {
  const whole = { numTrees: 1, bootstrap: false, subsamplingRate: 1, featureSubsetStrategy: "all" };
  return trainForest(set, { ...settings, ...whole })[0];
}

/** Threads grow a tree each, in waves; a lone tree is shared among them. */
export function trainForest(set: HeldRows, settings: ForestSettings): Tree[] {
  const { numTrees, impurity } = settings;
  const request = {
    featuresPerNode: featuresPerNode(settings, set.numFeatures, numTrees),
    sampled: settings.bootstrap || settings.subsamplingRate < 1,
    shared: numTrees === 1,
  };
  const random = new XORShiftRandom(settings.seed);
  const seeds = Array.from({ length: numTrees }, () => random.nextLong());
  return withWorkspace((workspace) => {
    const data = binRows(set, settings, workspace);
    const targets = targetsOf(data, settings, data.labels, workspace);
    const before = workspace.usedBytes;
    const spaces = [reserveSpace(data, settings, targets, request, workspace)];
    if (request.shared) return [new Tree(growForestTree(data, settings, spaces[0], seeds[0], workspace), impurity)];

    const length = treeRecordsLength(settings, set.numRows);
    const roomForSpaces = Math.max(1, Math.floor(SPACES_BUDGET_BYTES / (workspace.usedBytes - before + 8 * length)));
    const threads = Math.min(threadCount(), numTrees, roomForSpaces);
    const roomForTrees = Math.max(1, Math.floor(RECORDS_BUDGET_BYTES / (8 * length * threads)));
    const wave = Math.min(numTrees, threads * (threads < threadCount() ? 1 : Math.min(TREES_PER_THREAD, roomForTrees)));
    while (spaces.length < threads) spaces.push(reserveSpace(data, settings, targets, request, workspace));
    const records = Array.from({ length: wave }, () => workspace.float64(length));
    const treeCost = set.numRows * (4 + request.featuresPerNode) * settings.maxDepth;
    const trees: Tree[] = [];
    while (trees.length < numTrees) {
      const job = { data, settings, spaces, records, seeds: seeds.slice(trees.length, trees.length + wave) };
      workspace.run(forestTask, job, job.seeds.length, job.seeds.length * treeCost);
      for (const written of records.slice(0, job.seeds.length))
        trees.push(new Tree(readTree(written, settings), impurity));
      reportProgress({ done: trees.length, total: numTrees, unit: "tree" });
    }
    return trees;
  });
}
