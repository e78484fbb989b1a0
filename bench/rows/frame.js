import { join } from "node:path";
import { generatedFiles } from "../harness/input-files.js";
import { nodePeer, pythonPeer } from "../harness/peer-entries.js";

export const row = {
  work: "10M rows: CSV read, join, group",
  files(scale) {
    const files = generatedFiles("orders", 10_000_000, scale, "csv");
    return { ...files, customers: join(files.folder, "customers.csv") };
  },
  runs: 7,
  quality: { name: "largest revenue", better: "equal", tolerance: 1e-9 },
  peers: {
    spark: pythonPeer("frame", "spark", { timesFaster: 4 }),
    duckdb: { runtime: "node", module: "peers/duckdb.js", function: "frame", timeRatio: 1.3 },
    danfojs: nodePeer("danfo", "frame"),
  },
};

export async function ours({ files }) {
  const { avg, col, count, spark, sum } = await import("../../dist/index.js");
  const read = (path, schema) => spark.read.schema(schema).option("header", true).csv(path);
  return {
    fit: (path) =>
      read(path, "id long, customer int, product string, quantity int, price double")
        .join(read(files.customers, "customer int, region string"), "customer")
        .groupBy("region", "product")
        .agg(sum(col("quantity").multiply(col("price"))).alias("revenue"), avg("price"), count("id"))
        .collect(),
    judge: (groups) => Math.max(...groups.map((group) => group.revenue)),
  };
}
