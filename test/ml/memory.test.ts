import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import {
  ALS,
  col,
  GBTRegressor,
  LinearRegression,
  RandomForestRegressor,
  spark,
  VectorAssembler,
} from "../../lib/index.js";
import { setNoticeHandler } from "../../lib/runtime/notices.js";

afterEach(() => vi.restoreAllMocks());

/** A machine of 100 MB, of which the process holds 40 and the system keeps 10. */
function shrinkMachine() {
  vi.spyOn(process, "constrainedMemory").mockReturnValue(100e6);
  vi.spyOn(process.memoryUsage, "rss").mockReturnValue(40e6);
}

/** A training row takes 32 bytes: two features, a label and a weight. */
function line(numRows) {
  const x = col("id").plus(1);
  const plain = spark
    .range(numRows)
    .select(x.alias("x"), col("id").mod(7).plus(1).alias("z"), x.multiply(3).alias("label"));
  return new VectorAssembler({ inputCols: ["x", "z"], outputCol: "features" }).transform(plain);
}

test("a fit that cannot fit in memory is refused after its first rows, with its size and a sample that fits", () => {
  shrinkMachine();
  expect(() => new LinearRegression().fit(line(1e8))).toThrow(
    /^LinearRegression: 100,000,000 rows of 2 features need about 3\.2\d? GB of memory, and 0\.05\d* GB is left\. Fit on df\.sample\(0\.008\)/,
  );
});

test.each([RandomForestRegressor, GBTRegressor])("so is a fit of trees", (Learner) => {
  shrinkMachine();
  // A held row takes 32 bytes beside its two features.
  expect(() => new Learner().fit(line(1e8))).toThrow(/: 100,000,000 rows of 2 features need about 4\.8 GB of memory/);
});

const ratings = (count) =>
  spark.range(count).select(col("id").mod(1000).alias("user"), col("id").mod(77).alias("item"));

test("so is a fit on too many ratings, at 16 bytes each", () => {
  shrinkMachine();
  expect(() => new ALS({ ratingCol: "" }).fit(ratings(1e8))).toThrow(
    /^ALS: 100,000,000 ratings need about 1\.6 GB of memory, and 0\.05\d* GB is left\. Fit on df\.sample\(0\.02\), unpersist/,
  );
});

test("a fit that is large for the machine, but fits, goes on", () => {
  shrinkMachine();
  expect(new LinearRegression().fit(line(300_000)).coefficients.toArray()[0]).toBeCloseTo(3, 6);
});

test("a frame too large to cache says so and still gives its rows, and one that fits is cached", () => {
  shrinkMachine();
  const notices = [];
  const previous = setNoticeHandler((message) => notices.push(message));
  onTestFinished(() => void setNoticeHandler(previous));
  const [fitting, huge] = [line(200_000).cache(), line(1e8).cache()];
  expect([fitting.count(), fitting.storageLevel, notices]).toEqual([200_000, "MEMORY_AND_DISK", []]);
  expect([huge.first().features.toArray()[0], huge.storageLevel]).toEqual([1, "NONE"]);
  expect(notices).toEqual([expect.stringMatching(/^This frame is not cached: it needs about \d\.\d+ GB/)]);
});
