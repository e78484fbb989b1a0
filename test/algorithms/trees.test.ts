import fc from "fast-check";
import { expect, test } from "vitest";
import { trainBoostedTrees } from "../../lib/algorithms/trees/boosting.js";
import { trainForest, trainTree } from "../../lib/algorithms/trees/forest.js";
import { DEFAULT_TREE_SETTINGS } from "../../lib/algorithms/trees/settings.js";
import { withWorkspace } from "../../lib/compute/workspace.js";
import { Vectors } from "../../lib/linalg/index.js";
import { XORShiftRandom } from "../../lib/runtime/random.js";
import { heldRows, withThreads } from "../support/training-set.js";

const regression = DEFAULT_TREE_SETTINGS;
const classification = { ...regression, impurity: "gini", numClasses: 3 };
const boosting = { ...regression, loss: "squared", maxIter: 3, stepSize: 0.1, validationTol: 0.01 };

function generate(numRows, width, density) {
  const random = new XORShiftRandom(7);
  const rows = Array.from({ length: numRows }, () =>
    Array.from({ length: width }, () => (random.nextDouble() < density ? random.nextGaussian() : 0)),
  );
  const targets = rows.map((row) => row[0] + row[1] * row[2] - row[3] + 0.1 * random.nextGaussian());
  const classes = targets.map((target) => Number(target > 0) + Number(target > 1));
  return { rows, targets, classes, weights: rows.map(() => 0.5 + random.nextDouble()) };
}

/** The weighted sum of squares about the mean. */
function spread(rows) {
  const total = (value) => rows.reduce((sum, row) => sum + row.weight * value(row), 0);
  const mean = total((row) => row.label) / total(() => 1);
  return total((row) => (row.label - mean) ** 2);
}

test("every node takes the split that an exhaustive search finds best", () => {
  const row = fc.record({
    values: fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 3, maxLength: 3 }),
    label: fc.integer({ min: -9, max: 9 }),
    weight: fc.constantFrom(1, 0.3, 2),
  });
  const check = (node, rows, depth) => {
    let best = 0;
    for (let feature = 0; feature < 3; feature++) {
      for (let threshold = -3; threshold < 3; threshold++) {
        const sides = [true, false].map((left) => rows.filter(({ values }) => values[feature] <= threshold === left));
        best = Math.max(best, spread(rows) - spread(sides[0]) - spread(sides[1]));
      }
    }
    expect(node.rawCount).toBe(rows.length);
    if (depth < 3) expect((node.branch?.gain ?? 0) * node.stats[0]).toBeCloseTo(best, 8);
    if (!node.branch) return;
    const { split, left, right } = node.branch;
    check(
      left,
      rows.filter(({ values }) => values[split.feature] <= split.threshold),
      depth + 1,
    );
    check(
      right,
      rows.filter(({ values }) => values[split.feature] > split.threshold),
      depth + 1,
    );
  };
  const property = fc.property(fc.array(row, { minLength: 8, maxLength: 40 }), (rows) => {
    const set = heldRows(
      rows.map(({ values }) => Vectors.dense(values)),
      rows.map(({ label }) => label),
      rows.map(({ weight }) => weight),
    );
    check(trainTree(set, { ...regression, maxDepth: 3 }).root, rows, 0);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each([32, 400])("sparse and dense rows grow the same trees with %i bins", (maxBins) => {
  const { rows, classes } = generate(9000, 40, 0.05);
  const sets = [rows.map((row) => Vectors.dense(row)), rows.map((row) => Vectors.dense(row).toSparse())].map(
    (vectors) => heldRows(vectors, classes),
  );
  for (const numTrees of [1, 3]) {
    const [dense, sparse] = sets.map((set) =>
      trainForest(set, { ...classification, maxBins, numTrees, bootstrap: true }),
    );
    expect(dense[0].numNodes).toBeGreaterThan(3);
    expect(sparse.map(({ root }) => root)).toEqual(dense.map(({ root }) => root));
  }
});

// Dense rows have several counting loops, chosen by the width, the bins and a node's size. Sparse rows have one.
test.each([5, 14, 31])("each way of counting %i dense columns agrees with sparse counting", (width) => {
  const { rows, classes } = generate(3001, 4, 1);
  const random = new XORShiftRandom(width);
  // Few enough values are kept that the compressed form is counted as it is. Whole labels make every sum exact.
  const kept = Array.from({ length: width }, (_, column) => column);
  const values = rows.map((row, at) =>
    kept.map((column) => (at % 13 === column % 13 ? (row[column] ?? random.nextGaussian()) : 0)),
  );
  const labels = values.map((row, at) => classes[at] + Math.round(4 * row[at % width]));
  const dense = values.map((row) => Vectors.dense(row));
  const sets = [dense, dense.map((row) => row.toSparse())].map((vectors) => heldRows(vectors, labels));
  for (const maxBins of [32, 33, 300]) {
    for (const featureSubsetStrategy of ["all", "4"]) {
      const settings = { ...regression, maxBins, featureSubsetStrategy, maxDepth: 12, numTrees: 2, bootstrap: true };
      const [counted, expected] = sets.map((set) => trainForest(set, settings).map(({ root }) => root));
      expect(counted).toEqual(expected);
    }
  }
});

test("lanes of unequal size hold every row once", () => {
  const numRows = 200_003;
  const values = Array.from({ length: 50 }, (_, value) => Vectors.dense(value));
  const labels = Array.from({ length: numRows }, (_, row) => (row % 50 < 20 ? row : -row));
  const set = heldRows(
    labels.map((_, row) => values[row % 50]),
    labels,
  );
  const { leaves } = trainTree(set, { ...regression, maxDepth: 1, maxBins: 64 });
  const sides = [labels.filter((label) => label >= 0), labels.filter((label) => label < 0)];
  expect(leaves.map(({ stats }) => stats.slice(0, 2))).toEqual(
    sides.map((side) => [side.length, side.reduce((sum, label) => sum + label)]),
  );
});

const large = generate(50_000, 8, 1);
const largeVectors = large.rows.map((row) => Vectors.dense(row));

test("one thread and two grow identical trees, forests and boosted trees", () => {
  const classes = heldRows(largeVectors, large.classes);
  const targets = heldRows(largeVectors, large.targets, large.weights);
  const train = () =>
    [
      trainTree(targets, { ...regression, maxDepth: 8 }),
      ...trainForest(classes, { ...classification, numTrees: 24, bootstrap: true }),
      ...trainBoostedTrees(targets, { ...boosting, subsamplingRate: 0.7 }).trees,
      ...trainBoostedTrees(targets, { ...boosting, featureSubsetStrategy: "3" }).trees,
    ].map(({ root }) => root);
  const alone = JSON.stringify(withThreads(1, train));
  withThreads(2, () => {
    for (let round = 0; round < 2; round++) expect(JSON.stringify(train())).toBe(alone);
  });
});

test("each leaf of a deep tree over many lanes holds the rows that prediction sends to it", () => {
  const tree = trainTree(heldRows(largeVectors, large.targets), { ...regression, maxDepth: 11 });
  const sums = tree.leaves.map(() => [0, 0]);
  largeVectors.forEach((vector, row) => {
    sums[tree.leafIndex(vector)][0]++;
    sums[tree.leafIndex(vector)][1] += large.targets[row];
  });
  expect(tree.leaves.length).toBeGreaterThan(1000);
  expect(tree.leaves.map(({ rawCount }) => rawCount)).toEqual(sums.map(([count]) => count));
  const gaps = tree.leaves.map(({ prediction }, at) => Math.abs(prediction - sums[at][1] / sums[at][0]));
  expect(Math.max(...gaps)).toBeLessThan(1e-12);
});

test("a bootstrap draws subsamplingRate rows for each one, on average", () => {
  const settings = { ...regression, maxDepth: 0, numTrees: 2, subsamplingRate: 0.6 };
  for (const bootstrap of [true, false]) {
    const [{ root }] = trainForest(heldRows(largeVectors, large.targets), { ...settings, bootstrap });
    expect(Math.abs(root.rawCount - 30_000)).toBeLessThan(4 * Math.sqrt(30_000));
  }
});

test("the logistic residual kernel agrees with Math.exp to rounding", () => {
  const property = fc.property(fc.double({ min: -300, max: 300, noNaN: true }), fc.nat(1), (score, label) => {
    const residual = withWorkspace((workspace) => {
      const [labels, scores, residuals] = [label, score, 0].map((value) => workspace.float64(1).fill(value));
      workspace.kernels.logisticResiduals(labels.byteOffset, scores.byteOffset, residuals.byteOffset, 1);
      return residuals[0];
    });
    const sign = 2 * label - 1;
    expect(Math.abs(residual / ((4 * sign) / (1 + Math.exp(2 * sign * score))) - 1)).toBeLessThan(1e-15);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
