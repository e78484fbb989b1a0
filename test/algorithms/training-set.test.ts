import { expect, test } from "vitest";
import { withWorkspace } from "../../lib/compute/workspace.js";
import { Vectors } from "../../lib/linalg/index.js";
import { trainingSet } from "../support/training-set.js";

/** Gives the workspace that the next fit will get. */
function leaveDirtyWorkspace() {
  return withWorkspace((workspace) => {
    workspace.float64(1000).fill(NaN);
    return workspace;
  });
}

test.each([
  ["full", [Vectors.dense(1, 2, 3), Vectors.sparse(3, [0, 1, 2], [4, 5, 6])], [1, 2, 3, 4, 5, 6, 0, 0]],
  ["nearly full", [Vectors.dense(1, 2, 3), Vectors.sparse(3, [1], [5])], [1, 2, 3, 0, 5, 0, 0, 0]],
  ["sparse", [Vectors.sparse(9, [2], [7]), Vectors.sparse(9, [0, 8], [8, 9])], [7, 8, 9, 0, 0, 0, 0, 0]],
])("a block of %s rows, and its padding, hold nothing of an earlier fit", (_, vectors, expected) => {
  const dirty = leaveDirtyWorkspace();
  const [{ workspace, blocks }] = trainingSet(vectors).shards;
  expect(workspace).toBe(dirty);
  const { buffer, byteOffset } = blocks[0].values;
  expect([...new Float64Array(buffer, byteOffset, expected.length)]).toEqual(expected);
});
