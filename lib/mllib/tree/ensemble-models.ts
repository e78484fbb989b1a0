import { describeNode } from "../../algorithms/trees/describe.js";
import { runningLoss } from "../../algorithms/trees/running-loss.js";
import type { Vector } from "../../linalg/vector.js";
import { blame } from "../../ml/base/blame.js";
import { JsonDouble } from "../../ml/persistence/metadata-json.js";
import type { SavedFolder } from "../../ml/persistence/saved-folder.js";
import type { StageFolder } from "../../ml/persistence/stage-folder.js";
import type { SparkContext } from "../../rdd/context.js";
import { PredictingModel } from "../base/predicting-model.js";
import { loadSaved } from "../base/saving.js";
import type { LabeledPoint } from "../labeled-point.js";
import { boostingPoints } from "./boosting-points.js";
import { DecisionTreeModel, roleOf } from "./decision-tree-model.js";
import { NODE_SCHEMA, nodeRows, readNodes } from "./nodes.js";
import { Algo, boostingLossOf, checkedAlgo, type Loss } from "./strategy.js";

function readEnsemble(saved: SavedFolder): [Algo, DecisionTreeModel[], number[]] {
  const { algo, treeAlgo, treeWeights } = saved.metadata.metadata as {
    algo: Algo;
    treeAlgo: Algo;
    treeWeights: number[];
  };
  return [
    algo,
    readNodes(saved.readRows(), treeWeights.length).map((root) => new DecisionTreeModel(root, treeAlgo)),
    treeWeights,
  ];
}

abstract class TreeEnsembleModel extends PredictingModel {
  readonly algo: Algo;
  /** @internal */
  protected readonly inputSize: undefined = undefined;
  /** @internal */
  protected abstract readonly combiningStrategy: "Vote" | "Average" | "Sum";

  constructor(
    algo: Algo,
    readonly trees: readonly DecisionTreeModel[],
    readonly treeWeights: readonly number[],
  ) {
    super();
    this.algo = checkedAlgo(this.constructor.name, algo);
    if (trees.length === 0 || trees.length !== treeWeights.length)
      throw blame(this.constructor.name).error("it needs at least one tree, and a weight for each.");
  }

  get numTrees(): number {
    return this.trees.length;
  }

  get totalNumNodes(): number {
    return this.trees.reduce((sum, tree) => sum + tree.numNodes, 0);
  }

  /** Every tree, as If and Else lines. */
  get toDebugString(): string {
    return `${this}\n${this.trees.map(({ tree }, at) => `  Tree ${at}:\n${describeNode(tree.root, 4)}`).join("")}`;
  }

  /** @internal */
  protected weightedSum(features: Vector): number {
    return this.trees.reduce((sum, tree, at) => sum + this.treeWeights[at] * tree.predict(features), 0);
  }

  /** @internal */
  saveContents(folder: StageFolder): void {
    const { algo, trees, combiningStrategy } = this;
    const treeWeights = this.treeWeights.map((weight) => new JsonDouble(weight));
    folder.metadata.metadata = { algo, treeAlgo: trees[0].algo, combiningStrategy, treeWeights };
    folder.writeRows(
      NODE_SCHEMA,
      trees.flatMap(({ topNode }, at) => nodeRows(topNode, at)),
    );
  }

  toString(): string {
    return `TreeEnsembleModel ${roleOf(this.algo)} with ${this.numTrees} trees\n`;
  }
}

const FOREST = { sparkClass: "tree.model.RandomForestModel", versions: ["1.0"] };

/** Predicts the class with most votes, the lowest in a tie, or the mean of its trees. */
export class RandomForestModel extends TreeEnsembleModel {
  static load(_sc: SparkContext, path: string): RandomForestModel {
    return loadSaved(FOREST, path, (saved) => {
      const [algo, trees] = readEnsemble(saved);
      return new RandomForestModel(algo, trees);
    });
  }

  /** @internal */
  readonly format = FOREST;
  /** @internal */
  protected readonly combiningStrategy: "Vote" | "Average" = this.algo === Algo.Classification ? "Vote" : "Average";

  constructor(algo: Algo, trees: readonly DecisionTreeModel[]) {
    super(
      algo,
      trees,
      trees.map(() => 1),
    );
  }

  /** @internal */
  protected predictOne(features: Vector): number {
    if (this.algo === Algo.Regression) return this.weightedSum(features) / this.numTrees;
    const votes: number[] = [];
    for (const tree of this.trees) {
      const label = tree.predict(features);
      votes[label] = (votes[label] ?? 0) + 1;
    }
    return votes.reduce((best, count, label) => (count > (votes[best] ?? 0) ? label : best), 0);
  }
}

const BOOSTED = { sparkClass: "tree.model.GradientBoostedTreesModel", versions: ["1.0"] };

/** Predicts the weighted sum of its trees; as a classifier, 1 where that is above 0. */
export class GradientBoostedTreesModel extends TreeEnsembleModel {
  static load(_sc: SparkContext, path: string): GradientBoostedTreesModel {
    return loadSaved(BOOSTED, path, (saved) => new GradientBoostedTreesModel(...readEnsemble(saved)));
  }

  /** @internal */
  readonly format = BOOSTED;
  /** @internal */
  protected readonly combiningStrategy = "Sum";

  /** The mean loss on `data` of the first tree, the first two, and so on. */
  evaluateEachIteration(data: Iterable<LabeledPoint>, loss: Loss): number[] {
    const owner = "GradientBoostedTreesModel";
    const kind = boostingLossOf(owner, loss);
    const set = boostingPoints(owner, data, this.algo, kind);
    for (const tree of this.trees) tree.checkSize(set.numFeatures);
    const addTree = runningLoss(set, kind);
    return this.trees.map(({ tree }, at) => addTree(tree, this.treeWeights[at]));
  }

  /** @internal */
  protected predictOne(features: Vector): number {
    const sum = this.weightedSum(features);
    return this.algo === Algo.Classification ? Number(sum > 0) : sum;
  }
}
