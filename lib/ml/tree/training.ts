import type { HeldRows } from "../../algorithms/rows/held-rows.js";
import { trainBoostedTrees } from "../../algorithms/trees/boosting.js";
import { trainForest, trainTree } from "../../algorithms/trees/forest.js";
import type { BoostingLoss } from "../../algorithms/trees/losses.js";
import { runningLoss } from "../../algorithms/trees/running-loss.js";
import { DEFAULT_TREE_SETTINGS, type TreeSettings } from "../../algorithms/trees/settings.js";
import { BooleanType, DoubleType, type StructField, type StructType, VectorType } from "../../data/types.js";
import type { DataFrame } from "../../sql/data-frame.js";
import { col } from "../../sql/functions/index.js";
import { categoryCount, featureNames, vectorAttributes } from "../attributes.js";
import { inputField, withOutputField } from "../base/columns.js";
import { predictorSchema } from "../base/predictor-schema.js";
import { requireFrame } from "../base/stage.js";
import { holdRows } from "../base/training-data.js";
import { checkVectorSize } from "../base/vector-size.js";
import { countFewClasses, requireTwoClasses } from "../classification/count-classes.js";
import type { Params } from "../param/params.js";
import type { Savable } from "../persistence/savable.js";
import type { TrainedTrees } from "./trained-trees.js";

/** `transformSchema` for the six tree learners. */
export function treeSchema(stage: Params, schema: StructType): StructType {
  const indicator = stage.get<string>("validationIndicatorCol");
  if (indicator) inputField(stage, schema, indicator, BooleanType);
  const withVariance = withOutputField(
    stage,
    predictorSchema(stage, schema),
    stage.get("varianceCol") ?? "",
    DoubleType,
  );
  const leafType = stage.hasParam("subsamplingRate") ? VectorType : DoubleType;
  return withOutputField(stage, withVariance, stage.getOrDefault("leafCol"), leafType);
}

const classifies = (stage: Params): boolean => stage.hasParam("probabilityCol");

function rowsOf(stage: Params, dataset: DataFrame): HeldRows {
  const [features, label] = ["featuresCol", "labelCol"].map((name) => stage.getOrDefault<string>(name));
  return holdRows(stage, dataset, { features, label, weight: stage.get("weightCol"), classes: classifies(stage) });
}

function categoricalFeatures(stage: Params, field: StructField, numFeatures: number): Map<number, number> {
  const { slots = [] } = vectorAttributes(field);
  if (slots.length > 0 && slots.length !== numFeatures) {
    throw stage.error(
      `the metadata of column "${field.name}" describes ${slots.length} features, but its vectors have ${numFeatures}. ` +
        "Assemble the column again.",
    );
  }
  const arities = new Map<number, number>();
  slots.forEach((slot, feature) => {
    if (slot.type === "numeric") return;
    const count = categoryCount(slot);
    if (count === undefined) {
      throw stage.error(
        `feature ${feature} of column "${field.name}" is categorical, but its number of values is unknown. ` +
          "Index it with StringIndexer or VectorIndexer.",
      );
    }
    arities.set(feature, count);
  });
  return arities;
}

/** Loads the rows, and hands `grow` the settings that the stage's params of the same names give. */
function train(
  stage: Params,
  dataset: DataFrame,
  grow: (set: HeldRows, settings: TreeSettings) => Pick<TrainedTrees, "trees" | "weights">,
): TrainedTrees {
  const field = inputField(stage, dataset.schema, stage.getOrDefault("featuresCol"), VectorType);
  const names = Object.keys(DEFAULT_TREE_SETTINGS).filter((name) => stage.hasParam(name));
  const chosen = Object.fromEntries(names.map((name) => [name, stage.getOrDefault(name)]));
  const set = rowsOf(stage, dataset);
  const { numFeatures } = set;
  const binary = classifies(stage) && stage.hasParam("lossType");
  if (binary) requireTwoClasses(stage, set);
  const numClasses = binary ? 2 : classifies(stage) ? countFewClasses(stage, dataset, set) : 0;
  const settings = {
    ...DEFAULT_TREE_SETTINGS,
    ...chosen,
    numClasses,
    categoricalFeatures: categoricalFeatures(stage, field, numFeatures),
  };
  const named = vectorAttributes(field).slots?.some(({ name }) => name !== undefined);
  return {
    ...grow(set, settings),
    numFeatures,
    numClasses,
    featureNames: named ? featureNames(field, numFeatures) : undefined,
  };
}

export function fitTree(stage: Params, dataset: DataFrame): TrainedTrees {
  return train(stage, dataset, (set, settings) => ({ trees: [trainTree(set, settings)], weights: [1] }));
}

export function fitForest(stage: Params, dataset: DataFrame): TrainedTrees {
  const forest = {
    numTrees: stage.getOrDefault<number>("numTrees"),
    bootstrap: stage.getOrDefault<boolean>("bootstrap"),
  };
  return train(stage, dataset, (set, settings) => {
    const trees = trainForest(set, { ...settings, ...forest });
    return { trees, weights: trees.map(() => 1) };
  });
}

export function fitBoostedTrees(stage: Params, dataset: DataFrame): TrainedTrees {
  const [maxIter, stepSize, validationTol] = ["maxIter", "stepSize", "validationTol"].map((name) =>
    stage.getOrDefault<number>(name),
  );
  const boosting = { loss: stage.getOrDefault<BoostingLoss>("lossType"), maxIter, stepSize, validationTol };
  const indicator = stage.get<string>("validationIndicatorCol");
  if (!indicator) return train(stage, dataset, (set, settings) => trainBoostedTrees(set, { ...settings, ...boosting }));

  const [kept, held] = [false, true].map((value) => {
    const rows = dataset.filter(col(`\`${indicator.replaceAll("`", "``")}\``).equalTo(value));
    if (rows.limit(1).count() > 0) return rows;
    throw stage.error(
      `column "${indicator}" is ${value} in no row. It must be true for the rows to hold out, and false for the rest.`,
    );
  });
  return train(stage, kept, (set, settings) =>
    trainBoostedTrees(set, { ...settings, ...boosting }, comparableRows(stage, held, set.numFeatures)),
  );
}

/** Loads rows to measure a boosted model's loss on. */
function comparableRows(stage: Params, dataset: DataFrame, numFeatures: number): HeldRows {
  const set = rowsOf(stage, dataset);
  checkVectorSize(stage, stage.getOrDefault("featuresCol"), set.numFeatures, numFeatures);
  if (classifies(stage)) requireTwoClasses(stage, set);
  return set;
}

/** The mean loss on `dataset` of the first tree, the first two, and so on. */
export function lossAfterEachTree(
  model: Savable,
  trained: TrainedTrees,
  dataset: DataFrame,
  loss: BoostingLoss,
): number[] {
  requireFrame(model, "evaluateEachIteration", dataset);
  const addTree = runningLoss(comparableRows(model, dataset, trained.numFeatures), loss);
  return trained.trees.map((tree, at) => addTree(tree, trained.weights[at]));
}
