import { vectorAt } from "../../data/vector-column.js";
import type { HeldRows } from "../rows/held-rows.js";
import { type BoostingLoss, boostingTarget, lossOf } from "./losses.js";
import type { Tree } from "./tree.js";

/** Follows a boosted model on `set`: each call adds a tree, and returns the weighted mean loss so far. */
export function runningLoss(set: HeldRows, loss: BoostingLoss): (tree: Tree, treeWeight: number) => number {
  const scores = new Float64Array(set.numRows);
  const vectors = set.runs.flatMap(({ rows }) => Array.from({ length: rows.length }, (_, row) => vectorAt(rows, row)));
  return (tree, treeWeight) => {
    let [sum, total, at] = [0, 0, 0];
    for (const { labels, weights } of set.runs) {
      for (let row = 0; row < labels.length; row++, at++) {
        const weight = weights ? weights[row] : 1;
        scores[at] += treeWeight * tree.predict(vectors[at]);
        sum += weight * lossOf(loss, boostingTarget(loss, labels[row]), scores[at]);
        total += weight;
      }
    }
    return sum / total;
  };
}
