import { type Factors, predictRating } from "../../algorithms/recommendation/factors.js";
import { topK, topKForOne } from "../../algorithms/recommendation/top-k.js";
import { FloatType, IntegerType, StructField, StructType } from "../../data/types.js";
import { exactColumn } from "../../sql/column.js";
import type { DataFrame } from "../../sql/data-frame.js";
import { localSession } from "../../sql/session.js";
import { type BoundStep, type ColumnStep, SKIP_ROW } from "../base/column-step.js";
import { RowTransformer } from "../base/row-transformer.js";
import { requireFrame } from "../base/stage.js";
import { predictionCol } from "../param/shared.js";
import { param } from "../param/spec.js";
import type { SavedStage } from "../persistence/saved-stage.js";
import type { StageFolder } from "../persistence/stage-folder.js";
import { registerStage } from "../registry.js";
import { factorsOfFrame, frameOfFactors, frameOfTopK } from "./factor-frames.js";
import { checkId, idsOf, readIds } from "./ratings.js";

/** `schema` as scoring leaves it: Spark turns the id columns into 32-bit integers. */
export function withIntegerIds(schema: StructType, ids: string[]): StructType {
  const retyped = (field: StructField): StructField => new StructField(field.name, IntegerType, field.nullable);
  return new StructType(schema.fields.map((field) => (ids.includes(field.name) ? retyped(field) : field)));
}

export const alsModelParams = {
  userCol: param.string({ default: "user", doc: "Column of user ids, which are whole numbers that fit in 32 bits." }),
  itemCol: param.string({ default: "item", doc: "Column of item ids, which are whole numbers that fit in 32 bits." }),
  predictionCol,
  coldStartStrategy: param.choice(["nan", "drop"], {
    default: "nan",
    doc: 'What a row gets whose user or item was not in training: "nan" predicts NaN, and "drop" leaves the row out.',
  }),
  blockSize: param.int({ default: 4096, min: 1, clusterOnly: true, doc: "Factors that executors score at a time." }),
};

export interface RecommendOptions {
  /** A frame with the user and item columns, such as the training data. Its pairs are not recommended. */
  exclude?: DataFrame;
}

/** A vector for each user and each item, whose dot product is the predicted rating. */
export class ALSModel extends RowTransformer.with(alsModelParams) {
  /** @internal */
  readonly users: Factors;
  /** @internal */
  readonly items: Factors;

  /** @internal */
  constructor(users: Factors, items: Factors) {
    super();
    this.users = users;
    this.items = items;
  }

  /** @internal */
  static loadContents(saved: SavedStage): ALSModel {
    const read = (name: string): Factors => factorsOfFrame(saved.readFrame(name), Number(saved.metadata.rank));
    return new ALSModel(read("userFactors"), read("itemFactors"));
  }

  /** @internal */
  override saveContents(folder: StageFolder): void {
    folder.metadata.rank = this.rank;
    folder.writeFrame(this.userFactors, "userFactors");
    folder.writeFrame(this.itemFactors, "itemFactors");
  }

  get rank(): number {
    return this.users.rank;
  }

  /** Each user's `id` and `features`. */
  get userFactors(): DataFrame {
    return frameOfFactors(this.users);
  }

  /** Each item's `id` and `features`. */
  get itemFactors(): DataFrame {
    return frameOfFactors(this.items);
  }

  /** One predicted rating; NaN if the user or the item was not in training. */
  predict(user: number, item: number): number {
    return predictRating(
      this.users,
      this.items,
      checkId(this, this.getUserCol(), user),
      checkId(this, this.getItemCol(), item),
    );
  }

  /** One user's best items, without a DataFrame. A user who was not in training gets none. */
  recommend(
    user: number,
    numItems: number,
    options: { exclude?: Iterable<number> } = {},
  ): { item: number; rating: number }[] {
    this.checkCount(numItems);
    const position = this.users.index.indexOf(checkId(this, this.getUserCol(), user));
    if (position < 0) return [];
    const best = topKForOne(this.users.vectorAt(position), this.items, numItems, options.exclude);
    return best.map(({ id, score }) => ({ item: id, rating: score }));
  }

  /** The other items whose factors are most like this one's, with the cosine as `similarity`. */
  similarItems(item: number, numItems: number): DataFrame {
    this.checkCount(numItems);
    const position = this.items.index.indexOf(checkId(this, this.getItemCol(), item));
    if (position < 0)
      throw this.error(`item ${item} was not in the training data. See itemFactors for those that were.`);
    const directions = this.items.normalized();
    const best = topKForOne(directions.vectorAt(position), directions, numItems, [item]);
    const schema = new StructType().add(this.getItemCol(), IntegerType, false).add("similarity", FloatType, false);
    return localSession.createDataFrame(
      best.map(({ id, score }) => [id, score]),
      schema,
    );
  }

  /** Each user's best items. */
  recommendForAllUsers(numItems: number, options: RecommendOptions = {}): DataFrame {
    return this.recommendations("users", numItems, options);
  }

  /** Each item's best users. */
  recommendForAllItems(numUsers: number, options: RecommendOptions = {}): DataFrame {
    return this.recommendations("items", numUsers, options);
  }

  /** The best items for each known user in the frame's user column. */
  recommendForUserSubset(dataset: DataFrame, numItems: number, options: RecommendOptions = {}): DataFrame {
    requireFrame(this, "recommendForUserSubset", dataset);
    return this.recommendations("users", numItems, options, dataset);
  }

  /** The best users for each known item in the frame's item column. */
  recommendForItemSubset(dataset: DataFrame, numUsers: number, options: RecommendOptions = {}): DataFrame {
    requireFrame(this, "recommendForItemSubset", dataset);
    return this.recommendations("items", numUsers, options, dataset);
  }

  /** @internal */
  columnSteps(): ColumnStep[] {
    const inputs = [this.getUserCol(), this.getItemCol()].map((name) => ({ name, accepts: "numeric" as const }));
    const dropsRows = this.getColdStartStrategy() === "drop";
    const bind = (fields: readonly StructField[]): BoundStep => ({
      type: FloatType,
      nullable: false,
      dropsRows,
      row: (user: number, item: number) => {
        const rating = predictRating(
          this.users,
          this.items,
          checkId(this, inputs[0].name, user),
          checkId(this, inputs[1].name, item),
        );
        return dropsRows && Number.isNaN(rating) ? SKIP_ROW : rating;
      },
      batch: (columns, length) => {
        const [users, items] = fields.map((field, index) => idsOf(this, field, columns[index]));
        const values = new Float32Array(length);
        for (let row = 0; row < length; row++) {
          values[row] = predictRating(this.users, this.items, users[row], items[row]);
          if (dropsRows && Number.isNaN(values[row])) return undefined;
        }
        return { layout: "number", length, values };
      },
    });
    return [{ inputs, output: this.getPredictionCol(), bind }];
  }

  override transformSchema(schema: StructType): StructType {
    return withIntegerIds(super.transformSchema(schema), [this.getUserCol(), this.getItemCol()]);
  }

  /** Scoring goes before the casts, since it refuses by name the ids that do not fit. */
  protected override transformFrame(dataset: DataFrame): DataFrame {
    return [this.getUserCol(), this.getItemCol()].reduce((frame, name) => {
      const isInteger = frame.schema.fields.some((field) => field.name === name && field.dataType === IntegerType);
      return isInteger ? frame : frame.withColumn(name, exactColumn(name).cast(IntegerType));
    }, super.transformFrame(dataset));
  }

  override toString(): string {
    return `ALSModel: uid=${this.uid}, rank=${this.rank}`;
  }

  /** @internal */
  protected override highlights(): Record<string, unknown> {
    return { rank: this.rank, users: this.users.size, items: this.items.size };
  }

  /** @internal */
  checkCount(count: number): void {
    if (Number.isInteger(count) && count >= 0) return;
    throw this.error(`the number of recommendations must be a whole number from 0, but is ${count}.`);
  }

  private recommendations(
    side: "users" | "items",
    count: number,
    { exclude }: RecommendOptions,
    subset?: DataFrame,
  ): DataFrame {
    this.checkCount(count);
    const columns = [this.getUserCol(), this.getItemCol()];
    if (side === "items") columns.reverse();
    const [own, other] = side === "users" ? [this.users, this.items] : [this.items, this.users];
    const queries = subset ? own.subset(readIds(this, subset, [columns[0]])[0]) : own;
    if (exclude !== undefined) requireFrame(this, "exclude", exclude);
    const pairs = exclude && readIds(this, exclude, columns);
    const found = topK(queries, other, count, pairs && { queries: pairs[0], candidates: pairs[1] });
    return frameOfTopK(columns[0], queries.index.ids, columns[1], found);
  }
}
registerStage(ALSModel, "recommendation.ALSModel", "als");
