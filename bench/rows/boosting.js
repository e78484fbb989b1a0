import { cachedFeatures } from "../harness/feature-frames.js";
import { generatedFiles } from "../harness/input-files.js";
import { pythonPeer } from "../harness/peer-entries.js";

export const row = {
  work: "1M × 30, 100 trees, depth 6",
  files: (scale) => generatedFiles("amounts", 1_000_000, scale),
  runs: 5,
  bytesPerRow: 30 * 8,
  quality: { name: "test RMSE", better: "lower", tolerance: 0.02 },
  peers: {
    spark: pythonPeer("boosting", "spark", { timesFaster: 15 }),
    lightgbm: pythonPeer("boosting", "light_gbm", { timeRatio: 1.5 }),
  },
};

export async function ours({ files }) {
  const ml = await import("../../dist/index.js");
  return {
    load: (path) => cachedFeatures(ml, path),
    fit: (frame, isWarmUp) =>
      new ml.GBTRegressor({ maxIter: isWarmUp ? 10 : 100, maxDepth: 6, maxBins: 32, seed: 1 }).fit(frame),
    judge: (model) => new ml.RegressionEvaluator().evaluate(model.transform(cachedFeatures(ml, files.test))),
  };
}
