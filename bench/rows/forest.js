import { cachedFeatures } from "../harness/feature-frames.js";
import { generatedFiles } from "../harness/input-files.js";
import { nodePeer, pythonPeer } from "../harness/peer-entries.js";

export const row = {
  work: "500k × 30, 100 trees, depth 10",
  files: (scale) => generatedFiles("classes", 500_000, scale),
  bytesPerRow: 30 * 8,
  quality: { name: "test accuracy", better: "higher", tolerance: 0.005 },
  peers: {
    spark: pythonPeer("forest", "spark", { timesFaster: 8 }),
    "scikit-learn": pythonPeer("forest", "scikit_learn", { timeRatio: 0.33 }),
    "ml.js": nodePeer("ml", "forest"),
  },
};

export async function ours({ files }) {
  const ml = await import("../../dist/index.js");
  const evaluator = new ml.MulticlassClassificationEvaluator({ metricName: "accuracy" });
  // Merging leaves of one class blurs the probabilities that a forest averages, and scikit-learn does not do it.
  const settings = { maxDepth: 10, pruneTree: false, seed: 1 };
  return {
    load: (path) => cachedFeatures(ml, path),
    fit: (frame, isWarmUp) => new ml.RandomForestClassifier({ ...settings, numTrees: isWarmUp ? 10 : 100 }).fit(frame),
    judge: (model) => evaluator.evaluate(model.transform(cachedFeatures(ml, files.test))),
  };
}
