import type { TrainingSet } from "../../algorithms/rows/training-set.js";
import type { DataFrame } from "../../sql/data-frame.js";
import { categoryCount, scalarAttribute } from "../attributes.js";
import { inputField } from "../base/columns.js";
import type { Params } from "../param/params.js";

type Labelled = Pick<TrainingSet, "classWeights">;

/** The number of classes: as the label column declares it, so that a split that lacks one still counts it, or as seen. */
export function countClasses(stage: Params, dataset: DataFrame, set: Labelled): number {
  const field = inputField(stage, dataset.schema, stage.getOrDefault("labelCol"), "numeric");
  return Math.max(categoryCount(scalarAttribute(field)) ?? 0, set.classWeights().length);
}

/** Refuses labels other than 0 and 1, for a learner that knows no more. */
export function requireTwoClasses(stage: Params, set: Labelled): void {
  const largest = set.classWeights().length - 1;
  if (largest <= 1) return;
  throw stage.error(
    `it separates two classes, 0 and 1, but column "${stage.getOrDefault("labelCol")}" has the label ${largest}. ` +
      "Wrap it in OneVsRest, or use LogisticRegression.",
  );
}

const MAX_UNDECLARED_CLASSES = 100;

/** `countClasses` for a learner whose cost grows with each class. Labels this large are mostly amounts, not classes. */
export function countFewClasses(stage: Params, dataset: DataFrame, set: Labelled): number {
  const field = inputField(stage, dataset.schema, stage.getOrDefault("labelCol"), "numeric");
  const count = countClasses(stage, dataset, set);
  if (count <= Math.max(MAX_UNDECLARED_CLASSES, categoryCount(scalarAttribute(field)) ?? 0)) return count;
  throw stage.error(
    `column "${field.name}" has the label ${count - 1}, which would make ${count} classes. ` +
      "If the labels are classes, index them with StringIndexer; if they are amounts, use a regressor.",
  );
}
