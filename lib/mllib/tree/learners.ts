import { trainBoostedTrees } from "../../algorithms/trees/boosting.js";
import { trainForest } from "../../algorithms/trees/forest.js";
import type { TreeSettings } from "../../algorithms/trees/settings.js";
import type { Tree } from "../../algorithms/trees/tree.js";
import { blame } from "../../ml/base/blame.js";
import { anySeed } from "../../rdd/sampling.js";
import { withProgress } from "../../runtime/progress.js";
import type { Seed } from "../../runtime/random.js";
import { brief, holdPoints } from "../base/rows.js";
import { checked, must, seedSetting } from "../base/settings.js";
import type { LabeledPoint } from "../labeled-point.js";
import { boostingPoints } from "./boosting-points.js";
import { DecisionTreeModel } from "./decision-tree-model.js";
import { GradientBoostedTreesModel, RandomForestModel } from "./ensemble-models.js";
import { publicNode } from "./nodes.js";
import {
  Algo,
  BoostingStrategy,
  boostingLossOf,
  type CategoricalFeaturesInfo,
  type Impurity,
  Strategy,
  type StrategyArguments,
  Variance,
} from "./strategy.js";

type Points = Iterable<LabeledPoint>;
type ImpurityName = Impurity | (string & {});

function settingsOf(strategy: Strategy, featureSubsetStrategy: string, seed: Seed): TreeSettings {
  const numClasses = strategy.algo === Algo.Classification ? strategy.numClasses : 0;
  return {
    ...strategy,
    numClasses,
    categoricalFeatures: strategy.categoricalFeaturesInfo,
    featureSubsetStrategy,
    seed,
  };
}

const modelOf = (tree: Tree, algo: Algo): DecisionTreeModel =>
  new DecisionTreeModel(publicNode(tree.root, tree.impurity), algo);

function growTrees(
  owner: string,
  data: Points,
  strategy: Strategy,
  numTrees: number,
  subset: string,
  seed: Seed,
): DecisionTreeModel[] {
  const classifies = strategy.algo === Algo.Classification;
  if (classifies === (strategy.impurity === Variance)) {
    throw blame(owner).error(
      `${strategy.algo} takes the impurity ${classifies ? "Gini or Entropy" : "Variance"}, but got "${strategy.impurity}".`,
    );
  }
  if (classifies) checked(owner, "numClasses", must.beWhole({ min: 2 }), strategy.numClasses);
  checked(owner, "numTrees", must.beWhole({ min: 1 }), numTrees);
  checked(owner, "featureSubsetStrategy", must.beText, subset);
  const settings = {
    ...settingsOf(strategy, subset, checked(owner, "seed", seedSetting, seed)),
    numTrees,
    bootstrap: numTrees > 1,
  };
  const set = holdPoints(owner, data, { numClasses: settings.numClasses });
  const trees = withProgress(owner, () => trainForest(set, settings));
  return trees.map((tree) => modelOf(tree, strategy.algo));
}

export class DecisionTree {
  static train(data: Points, ...args: StrategyArguments | [strategy: Strategy]): DecisionTreeModel {
    return new DecisionTree(args[0] instanceof Strategy ? args[0] : new Strategy(...(args as StrategyArguments))).run(
      data,
    );
  }

  static trainClassifier(
    data: Points,
    numClasses: number,
    categoricalFeaturesInfo: CategoricalFeaturesInfo = {},
    impurity: ImpurityName = "gini",
    maxDepth = 5,
    maxBins = 32,
  ): DecisionTreeModel {
    const algo = Algo.Classification;
    return DecisionTree.train(
      data,
      new Strategy({ algo, numClasses, categoricalFeaturesInfo, impurity, maxDepth, maxBins }),
    );
  }

  static trainRegressor(
    data: Points,
    categoricalFeaturesInfo: CategoricalFeaturesInfo = {},
    impurity: ImpurityName = "variance",
    maxDepth = 5,
    maxBins = 32,
  ): DecisionTreeModel {
    return DecisionTree.train(
      data,
      new Strategy({ algo: Algo.Regression, categoricalFeaturesInfo, impurity, maxDepth, maxBins }),
    );
  }

  constructor(private readonly strategy: Strategy) {}

  run(data: Points): DecisionTreeModel {
    return growTrees("DecisionTree", data, this.strategy, 1, "all", 0)[0];
  }
}

/** What follows the data, and for a classifier the number of classes, when no `Strategy` is given. */
type ForestArguments = [
  categoricalFeaturesInfo: CategoricalFeaturesInfo,
  numTrees: number,
  featureSubsetStrategy?: string,
  impurity?: ImpurityName,
  maxDepth?: number,
  maxBins?: number,
  seed?: Seed,
];
type ForestStrategyArguments = [strategy: Strategy, numTrees: number, featureSubsetStrategy?: string, seed?: Seed];

function growForest(
  data: Points,
  algo: Algo,
  args: ForestArguments | ForestStrategyArguments,
  numClasses?: number,
): RandomForestModel {
  if (!(args[0] instanceof Strategy)) {
    const [categoricalFeaturesInfo, numTrees, subset, impurity, maxDepth = 4, maxBins, seed] = args as ForestArguments;
    const strategy = new Strategy({ algo, numClasses, categoricalFeaturesInfo, impurity, maxDepth, maxBins });
    return growForest(data, algo, [strategy, numTrees, subset, seed]);
  }
  const [strategy, numTrees, subset = "auto", seed = anySeed()] = args as ForestStrategyArguments;
  if (strategy.algo !== algo)
    throw blame("RandomForest").error(`this call trains for ${algo}, but its strategy's algo is ${strategy.algo}.`);
  return new RandomForestModel(algo, growTrees("RandomForest", data, strategy, numTrees, subset, seed));
}

/** With no seed, each call grows a different forest. */
export const RandomForest = {
  trainClassifier(
    data: Points,
    ...args: [numClasses: number, ...rest: ForestArguments] | ForestStrategyArguments
  ): RandomForestModel {
    if (args[0] instanceof Strategy) return growForest(data, Algo.Classification, args as ForestStrategyArguments);
    return growForest(data, Algo.Classification, args.slice(1) as ForestArguments, args[0]);
  },

  trainRegressor: (data: Points, ...args: ForestArguments | ForestStrategyArguments): RandomForestModel =>
    growForest(data, Algo.Regression, args),
};

export class GradientBoostedTrees {
  static train(data: Points, boostingStrategy: BoostingStrategy): GradientBoostedTreesModel {
    return new GradientBoostedTrees(boostingStrategy).run(data);
  }

  constructor(private readonly boostingStrategy: BoostingStrategy) {
    if (boostingStrategy instanceof BoostingStrategy) return;
    throw blame("GradientBoostedTrees").error(
      `expected a BoostingStrategy, but got ${brief(boostingStrategy)}. Start from BoostingStrategy.defaultParams("Classification").`,
    );
  }

  run(data: Points): GradientBoostedTreesModel {
    return this.boost(data);
  }

  /** Stops at the first tree that does not lower the loss on `validation` by `validationTol`. */
  runWithValidation(data: Points, validation: Points): GradientBoostedTreesModel {
    return this.boost(data, validation);
  }

  private boost(data: Points, validation?: Points): GradientBoostedTreesModel {
    const owner = "GradientBoostedTrees";
    const { treeStrategy, numIterations: maxIter, learningRate: stepSize, validationTol } = this.boostingStrategy;
    const { algo, numClasses } = treeStrategy;
    if (algo === Algo.Classification && numClasses !== 2)
      throw blame(owner).error(
        `boosting takes two classes, but numClasses is ${numClasses}. Use RandomForest for more.`,
      );
    const loss = boostingLossOf(owner, this.boostingStrategy.loss);
    const settings = { ...settingsOf(treeStrategy, "all", 0), loss, maxIter, stepSize, validationTol };
    const set = boostingPoints(owner, data, algo, loss);
    const held = validation && boostingPoints(owner, validation, algo, loss);
    if (held && held.numFeatures !== set.numFeatures)
      throw blame(owner).error(
        `the validation rows have ${held.numFeatures} features, but the training rows have ${set.numFeatures}.`,
      );
    const { trees, weights } = withProgress(owner, () => trainBoostedTrees(set, settings, held));
    return new GradientBoostedTreesModel(
      algo,
      trees.map((tree) => modelOf(tree, Algo.Regression)),
      weights,
    );
  }
}
