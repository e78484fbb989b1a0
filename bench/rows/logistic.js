import { cachedFeatures } from "../harness/feature-frames.js";
import { generatedFiles } from "../harness/input-files.js";
import { nodePeer, pythonPeer } from "../harness/peer-entries.js";

export const row = {
  work: "1M × 100 dense, to equal loss",
  files: (scale) => generatedFiles("linear", 1_000_000, scale),
  runs: 7,
  bytesPerRow: 100 * 8,
  quality: { name: "penalised loss", better: "lower", tolerance: 1e-6 },
  peers: {
    spark: pythonPeer("logistic", "spark", { timesFaster: 3 }),
    "scikit-learn": pythonPeer("logistic", "scikit_learn", { timeRatio: 1 }),
    "ml.js": nodePeer("ml", "logistic"),
  },
};

export async function ours() {
  const ml = await import("../../dist/index.js");
  // Without standardization, the penalty is the one that scikit-learn minimises. At full size, 19 is the first
  // iteration to reach the loss at which scikit-learn stops.
  const settings = { regParam: 0.001, standardization: false, maxIter: 19 };
  return {
    load: (path) => cachedFeatures(ml, path),
    fit: (frame) => new ml.LogisticRegression(settings).fit(frame),
    judge: (model) => model.summary.objectiveHistory.at(-1),
  };
}
