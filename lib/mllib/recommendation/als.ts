import { fitAls } from "../../algorithms/recommendation/als.js";
import type { Factors } from "../../algorithms/recommendation/factors.js";
import { blame } from "../../ml/base/blame.js";
import { param } from "../../ml/param/spec.js";
import { RDD } from "../../rdd/rdd.js";
import { withProgress } from "../../runtime/progress.js";
import type { Seed } from "../../runtime/random.js";
import { brief, itemsOf } from "../base/rows.js";
import { seedSetting, withSettings } from "../base/settings.js";
import { MatrixFactorizationModel } from "./matrix-factorization-model.js";
import { isId, type Rating } from "./rating.js";

const blocks = param.int({
  default: -1,
  check: (count) => (count === -1 || count > 0 ? undefined : "-1 or above 0"),
  doc: "On one machine this decides the random start only. -1 goes by the partitions.",
});

const featuresOf = (factors: Factors): [number, number[]][] =>
  Array.from(factors.index.ids, (id, at) => [id, Array.from(factors.vectorAt(at))]);

/** Alternating least squares. With no seed, each run starts from other random factors. */
export class ALS extends withSettings({
  rank: param.int({ default: 10, min: 1, doc: "The number of factors." }),
  iterations: param.int({ default: 10, min: 0, doc: "How often both sides are solved." }),
  lambda: param.number({
    default: 0.01,
    min: 0,
    doc: "The penalty, scaled by each user's or product's number of ratings.",
  }),
  implicitPrefs: param.boolean({ default: false, doc: "Whether ratings are signs of interest, such as counts." }),
  alpha: param.number({ default: 1, min: 0, doc: "How much confidence a unit of implicit rating adds." }),
  nonnegative: param.boolean({ default: false, doc: "Whether factors must not be negative." }),
  userBlocks: blocks,
  productBlocks: blocks,
  seed: seedSetting,
  checkpointInterval: param.int({ default: 10, clusterOnly: true, doc: "How often executors checkpoint." }),
}) {
  static train(
    ratings: Iterable<Rating>,
    rank: number,
    iterations: number,
    lambda = 0.01,
    blocks = -1,
    seed?: Seed,
  ): MatrixFactorizationModel {
    return new ALS({ rank, iterations, lambda, seed }).setBlocks(blocks).run(ratings);
  }

  static trainImplicit(
    ratings: Iterable<Rating>,
    rank: number,
    iterations: number,
    lambda?: number,
    alpha?: number,
  ): MatrixFactorizationModel;
  static trainImplicit(
    ratings: Iterable<Rating>,
    rank: number,
    iterations: number,
    lambda: number,
    blocks: number,
    alpha: number,
    seed?: Seed,
  ): MatrixFactorizationModel;
  static trainImplicit(
    ratings: Iterable<Rating>,
    rank: number,
    iterations: number,
    lambda?: number,
    ...rest: [number?, number?, Seed?]
  ): MatrixFactorizationModel {
    const [blocks = -1, alpha, seed] = rest.length < 2 ? [-1, rest[0]] : rest;
    return new ALS({ rank, iterations, lambda, alpha, seed, implicitPrefs: true }).setBlocks(blocks).run(ratings);
  }

  /** Sets `userBlocks` and `productBlocks`. */
  setBlocks(count: number): this {
    return this.setUserBlocks(count).setProductBlocks(count);
  }

  run(ratings: Iterable<Rating>): MatrixFactorizationModel {
    const [users, items, values]: number[][] = [[], [], []];
    for (const item of itemsOf("ALS", ratings, "ratings")) {
      if (!isId(item?.user) || !isId(item.product) || !Number.isFinite(item.rating))
        throw blame("ALS").error(
          `row ${users.length} is ${brief(item)}. Each must be a Rating(user, product, rating) with a finite rating.`,
        );
      users.push(item.user);
      items.push(item.product);
      values.push(item.rating);
    }
    const automatic = Math.max(1, ratings instanceof RDD ? Math.floor(ratings.getNumPartitions() / 2) : 1);
    const [numUserBlocks, numItemBlocks] = [this.userBlocks, this.productBlocks].map((count) =>
      count < 0 ? automatic : count,
    );
    const columns = { users: Int32Array.from(users), items: Int32Array.from(items), values: Float32Array.from(values) };
    const options = { ...this, maxIter: this.iterations, regParam: this.lambda, numUserBlocks, numItemBlocks };
    const fit = withProgress("ALS", () => fitAls([columns], options));
    return new MatrixFactorizationModel(this.rank, featuresOf(fit.users), featuresOf(fit.items));
  }
}
