import type { HeldRows } from "../../algorithms/rows/held-rows.js";
import type { BoostingLoss } from "../../algorithms/trees/losses.js";
import { holdPoints } from "../base/rows.js";
import type { LabeledPoint } from "../labeled-point.js";
import { Algo } from "./strategy.js";

/**
 * Spark boosts a classifier on labels of −1 and 1 whatever the loss, and a regressor on the labels as they are.
 * Our logistic loss does that mapping itself and the others do not, so the labels are made to suit.
 */
export function boostingPoints(owner: string, data: Iterable<LabeledPoint>, algo: Algo, loss: BoostingLoss): HeldRows {
  const classifies = algo === Algo.Classification;
  const set = holdPoints(owner, data, { numClasses: classifies ? 2 : undefined });
  if (classifies !== (loss === "logistic")) {
    for (const { labels } of set.runs)
      labels.set(labels.map((label) => (classifies ? 2 * label - 1 : (label + 1) / 2)));
  }
  return set;
}
