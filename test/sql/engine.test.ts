import { inspect } from "node:util";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { buildBatch } from "../../lib/data/build-column.js";
import { Database } from "../../lib/engines/embedded/database.js";
import { col, expr, SparkSession, StructType, spark, udf, Vectors } from "../../lib/index.js";
import { DISPLAY } from "../../lib/runtime/display.js";
import { recoverFromInterrupt } from "../../lib/runtime/interrupt.js";
import { labelledVectors } from "../support/people.js";

afterEach(() => vi.restoreAllMocks());

const values = (frame) => frame.collect().map((row) => [...row]);

/** Counts the tables made from now on. Older ones belong to other tests' frames, and go when those are collected. */
function newTableCounter() {
  const database = new Database(spark.engine.settings);
  const names = () => database.rows("SELECT table_name FROM duckdb_tables()", "name string").map((row) => row.name);
  const older = new Set(names());
  return () => names().filter((name) => !older.has(name)).length;
}

test("a sort in this process agrees with DuckDB's", () => {
  const row = fc.tuple(
    fc.option(fc.constantFrom(Number.NaN, -1.5, 0, 2, Infinity)),
    fc.option(fc.constantFrom("", "a", "ab", "é", "李", "😀")),
    fc.option(fc.constantFrom(-(2n ** 62n), -1, 0, 2 ** 31, 2 ** 32)),
  );
  fc.assert(
    fc.property(fc.array(row, { maxLength: 25 }), fc.boolean(), (rows, descending) => {
      const frame = spark.createDataFrame(
        rows.map((cells, id) => [...cells, id, [id]]),
        "x double, s string, n long, id int, bulk array<int>",
      );
      const keys = [descending ? col("x").desc() : col("x"), col("s").asc_nulls_last(), col("n")];
      expect(values(frame.orderBy(keys).select("id"))).toEqual(values(frame.drop("bulk").orderBy(keys).select("id")));
    }),
    { seed: 1, numRuns: 15 },
  );
});

test("expressions and filters send DuckDB only the columns that they read", () => {
  const [evaluator, upload] = [vi.spyOn(Database.prototype, "evaluator"), vi.spyOn(Database.prototype, "upload")];
  const rows = labelledVectors(spark)
    .withColumn("twice", col("label").multiply(2).cast("double"))
    .filter("twice > 0")
    .collect();
  expect(rows.map((row) => row.twice)).toEqual([2, 2, 2, 2, 2, 2]);
  expect(rows[0].features).toEqual(Vectors.dense(2, 1));
  expect(evaluator.mock.calls.flatMap(([input]) => input.fieldNames).sort()).toEqual(["label", "twice"]);
  expect(upload).not.toHaveBeenCalled();
});

test("a cached frame is computed and uploaded once, without its vectors, and unpersist frees it", async () => {
  const tableCount = newTableCounter();
  const upload = vi.spyOn(Database.prototype, "upload");
  const same = vi.fn((label) => label);
  const cached = labelledVectors(spark).withColumn("key", udf(same, "int")("label")).cache();
  for (const key of ["label", "key"])
    expect(values(cached.groupBy(key).count())).toEqual([
      [0, 6],
      [1, 6],
    ]);
  expect(same).toHaveBeenCalledTimes(12);
  expect(upload.mock.calls.map(([schema]) => schema.fieldNames)).toEqual([["label", "key"]]);
  await expect.poll(tableCount).toBe(1);
  cached.unpersist();
  await expect.poll(tableCount).toBe(0);
});

test("a limit reaches below a JavaScript function", () => {
  const half = vi.fn((id) => id / 2);
  expect(values(spark.range(1e9).select(udf(half, "double")("id")).limit(2))).toEqual([[0], [0.5]]);
  expect(half).toHaveBeenCalledTimes(2);
});

test("an interrupt drops the tables of the action that it stopped", async () => {
  const tableCount = newTableCounter();
  const rows = spark
    .createDataFrame([[1]], "n int")
    .crossJoin(spark.range(100_000))
    .toLocalIterator();
  rows.next();
  expect(tableCount()).toBe(1);
  recoverFromInterrupt();
  await expect.poll(tableCount).toBe(0);
  expect(() => [...rows]).toThrow("cancelled by an interrupt");
  expect(spark.range(3).count()).toBe(3);
});

test("joins, groups and unions give the same order on any number of threads", () => {
  const sampled = (master) => {
    SparkSession.builder().master(master).getOrCreate();
    const left = spark.range(130_000).union(spark.range(130_000)).withColumn("k", expr("id * 7919 % 1000"));
    return values(left.join(left.groupBy("k").count(), "k").sample(0.0002, 1));
  };
  expect(sampled("local[1]")).toEqual(sampled("local[3]"));
});

test("a chain of 500 dependent columns runs", () => {
  let frame = spark.range(2);
  for (let step = 0; step < 500; step++) frame = frame.withColumn("id", col("id").plus(1));
  expect(values(frame)).toEqual([[500], [501]]);
});

test("a collect that cannot fit is refused", () => {
  const schema = StructType.fromDDL("n int");
  const batch = buildBatch(schema, new Array(50_000).fill([1]));
  const endless = spark.fromBatches(schema, function* () {
    for (;;) yield batch;
  });
  expect(() => endless.collect()).toThrow(/do not fit in memory.*toLocalIterator/);
});

test("JavaScript functions map, filter and serve SQL", () => {
  const frame = spark.createDataFrame([
    { text: "a b", n: 1 },
    { text: "c", n: 2 },
  ]);
  expect(
    frame
      .map((row) => ({ half: row.n / 2 }))
      .collect()
      .map((row) => row.half),
  ).toEqual([0.5, 1]);
  expect(
    frame
      .flatMap((row) => row.text.split(" "))
      .collect()
      .map((row) => row.value),
  ).toEqual(["a", "b", "c"]);
  expect(values(frame.filter((row) => row.n > 1))).toEqual([["c", 2]]);
  spark.udf.register("repeated", (text, n) => text.repeat(n));
  expect(values(frame.selectExpr("max(upper(repeated(text, n + 1)))"))).toEqual([["CCC"]]);
  expect(() => frame.select(udf((text) => text.nothing())("text")).collect()).toThrow("UDF(text) failed on (a b)");
});

test("a correlated subquery with a limit can read rows of this process", () => {
  spark.createDataFrame([1, 2, 3]).createOrReplaceTempView("few");
  const found = spark.sql("SELECT (SELECT b.value FROM few b WHERE b.value = a.value + 1 LIMIT 1) FROM few a");
  expect(values(found)).toEqual([[2], [3], [null]]);
});

test("freqItems gives the values with at least the support", () => {
  expect(values(spark.createDataFrame([1, 2, 2, 2, 3, 3]).stat.freqItems(["value"], 0.3))).toEqual([[[2, 3]]]);
});

test("a displayed frame is bounded and escaped, and inspecting one computes nothing", () => {
  const frame = spark.range(1e9).selectExpr("'<script>' AS `<b>`", "id");
  const html = frame[DISPLAY]()["text/html"];
  expect(html).not.toMatch(/<script>|<b>/);
  expect(html.match(/<tr>/g)).toHaveLength(21);
  expect(html).toContain("bigint");
  expect(inspect(frame.selectExpr("1 / (id - id) AS x"))).toBe("DataFrame[x: double]");
});

test("explain names each step and where it runs", () => {
  const plan = spark.engine.explain(spark.range(5).filter("id > 1").sample(0.5, 1).plan, true);
  expect(plan).toMatch(/Sample .*in process.*\n\+- Filter \(id > 1\) .*in DuckDB.*\n {3}\+- Range \(0, 5/);
});
