import { fitAls } from "../../algorithms/recommendation/als.js";
import { FloatType, type StructType } from "../../data/types.js";
import type { DataFrame } from "../../sql/data-frame.js";
import { inputField, withOutputField } from "../base/columns.js";
import { Estimator } from "../base/estimator.js";
import { checkpointInterval, intermediateStorageLevel, maxIter, regParam, seed, withDefault } from "../param/shared.js";
import { param } from "../param/spec.js";
import { registerStage } from "../registry.js";
import { ALSModel, alsModelParams, withIntegerIds } from "./als-model.js";
import { ratingBatches } from "./ratings.js";

const blocks = (noun: string) =>
  param.int({
    default: 10,
    min: 1,
    doc: `Groups that a cluster splits ${noun} into. Here it only varies the random start.`,
  });

/** Learns recommendations from ratings, by alternating least squares. */
export class ALS extends Estimator.of(ALSModel).with({
  ...alsModelParams,
  ratingCol: param.string({ default: "rating", doc: "Column of ratings. With an empty name, every rating is 1." }),
  rank: param.int({ default: 10, min: 1, doc: "Length of each user's and each item's vector." }),
  maxIter: withDefault(maxIter, 10),
  regParam: withDefault(regParam, 0.1),
  implicitPrefs: param.boolean({
    default: false,
    doc: "Whether ratings are amounts of interest, such as clicks, so that a missing one means little interest.",
  }),
  alpha: param.number({
    default: 1,
    min: 0,
    doc: "With implicitPrefs, how much confidence each unit of a rating adds.",
  }),
  nonnegative: param.boolean({ default: false, doc: "Whether factors must not be negative." }),
  numUserBlocks: blocks("users"),
  numItemBlocks: blocks("items"),
  seed,
  checkpointInterval,
  intermediateStorageLevel,
  finalStorageLevel: param.string({
    default: "MEMORY_AND_DISK",
    clusterOnly: true,
    doc: "Where executors keep the factors.",
  }),
}) {
  /** Sets `numUserBlocks` and `numItemBlocks`. */
  setNumBlocks(value: number): this {
    return this.setNumUserBlocks(value).setNumItemBlocks(value);
  }

  transformSchema(schema: StructType): StructType {
    const ids = [this.getUserCol(), this.getItemCol()];
    for (const name of ids) inputField(this, schema, name, "numeric");
    if (this.getRatingCol()) inputField(this, schema, this.getRatingCol(), "numeric");
    return withOutputField(this, withIntegerIds(schema, ids), this.getPredictionCol(), FloatType, {}, false);
  }

  protected train(dataset: DataFrame): ALSModel {
    const ratings = ratingBatches(this, dataset, [this.getUserCol(), this.getItemCol(), this.getRatingCol()]);
    const fit = fitAls(ratings, {
      rank: this.getRank(),
      maxIter: this.getMaxIter(),
      regParam: this.getRegParam(),
      implicitPrefs: this.getImplicitPrefs(),
      alpha: this.getAlpha(),
      nonnegative: this.getNonnegative(),
      seed: this.getSeed(),
      numUserBlocks: this.getNumUserBlocks(),
      numItemBlocks: this.getNumItemBlocks(),
    });
    return new ALSModel(fit.users, fit.items);
  }
}
registerStage(ALS, "recommendation.ALS", "als");
