import { withWorkspace } from "../../compute/workspace.js";
import { reportProgress } from "../../runtime/progress.js";
import { XORShiftRandom } from "../../runtime/random.js";
import type { HeldRows } from "../rows/held-rows.js";
import { binRows } from "./binned-rows.js";
import { featuresPerNode } from "./feature-subset.js";
import { Grower } from "./grower.js";
import { reserveSpace, targetsOf } from "./growing-space.js";
import { type BoostingLoss, boostingTarget } from "./losses.js";
import { RESIDUAL_ROWS, residualTask } from "./residuals.task.js";
import { drawRows } from "./row-sampling.js";
import { runningLoss } from "./running-loss.js";
import type { TreeSettings } from "./settings.js";
import { Tree } from "./tree.js";

/** Below this validation loss, `validationTol` is a share of this rather than of the loss. */
const LOSS_FLOOR = 0.01;

export interface BoostingSettings extends Omit<TreeSettings, "impurity" | "numClasses"> {
  /** "logistic" classifies labels of 0 and 1. */
  readonly loss: BoostingLoss;
  readonly maxIter: number;
  readonly stepSize: number;
  readonly validationTol: number;
}

export interface BoostedTrees {
  trees: Tree[];
  weights: number[];
}

/**
 * Gradient boosting. The first tree fits the labels and has weight 1; each later one fits the residuals.
 * With a `validation` set it stops at the first tree that does not lower that set's loss by `validationTol`.
 */
export function trainBoostedTrees(set: HeldRows, boosting: BoostingSettings, validation?: HeldRows): BoostedTrees {
  const { loss, maxIter, stepSize, subsamplingRate, validationTol } = boosting;
  const settings: TreeSettings = { ...boosting, impurity: "variance", numClasses: 0 };
  const request = {
    featuresPerNode: featuresPerNode(settings, set.numFeatures, 1),
    sampled: subsamplingRate < 1,
    shared: true,
  };
  const random = new XORShiftRandom(new XORShiftRandom(settings.seed).nextLong());
  const validate = validation && runningLoss(validation, loss);
  return withWorkspace((workspace) => {
    const data = binRows(set, settings, workspace);
    const { numRows, labels } = data;
    workspace.mapAhead(16 * numRows);
    const scores = workspace.float64(numRows);
    const residuals = workspace.float64(numRows);
    for (let row = 0; row < numRows; row++) residuals[row] = boostingTarget(loss, labels[row]);
    const targets = targetsOf(data, settings, residuals, workspace);
    const weighted = data.weighted ? { weights: data.weights, products: targets.values[0] as Float64Array } : undefined;
    const space = reserveSpace(data, settings, targets, request, workspace);
    const grower = new Grower(data, settings, space, workspace);
    const model: BoostedTrees = { trees: [], weights: [] };
    for (let best = Infinity; ; ) {
      if (space.draws) drawRows(space.draws, subsamplingRate, false, random);
      const tree = new Tree(grower.grow(random, false), "variance");
      const weight = model.trees.length === 0 ? 1 : stepSize;
      const current = validate?.(tree, weight);
      if (current !== undefined) {
        if (best - current < validationTol * Math.max(current, LOSS_FLOOR)) return model;
        best = current;
      }
      model.trees.push(tree);
      model.weights.push(weight);
      reportProgress({ done: model.trees.length, total: maxIter, unit: "tree", loss: current });
      if (model.trees.length >= maxIter) return model;
      grower.addToScores(weight, scores);
      workspace.run(
        residualTask,
        { loss, labels, scores, residuals, weighted },
        Math.ceil(numRows / RESIDUAL_ROWS),
        10 * numRows,
      );
    }
  });
}
