import fc from "fast-check";
import { expect, test } from "vitest";
import { HeldRows } from "../../lib/algorithms/rows/held-rows.js";
import { forEachInRow } from "../../lib/algorithms/rows/row-block.js";
import { columnOfVectors, vectorRows } from "../../lib/data/vector-column.js";
import { Vectors } from "../../lib/index.js";

/** Row `i` has the label `i`, the weight `i + 1` and the one value `i + 1`. Every third row is stored dense. */
function numberedRows(runLengths, width) {
  let next = 0;
  const runs = runLengths.map((length) => {
    const labels = Float64Array.from({ length }, () => next++);
    const vectors = Array.from(labels, (row) => {
      const vector = Vectors.sparse(width, [row % width], [row + 1]);
      return row % 3 === 0 ? vector.toDense() : vector;
    });
    return { rows: vectorRows(columnOfVectors(vectors)), labels, weights: labels.map((row) => row + 1) };
  });
  return new HeldRows(runs, width);
}

const numberedRow = (row, width) => [row, row + 1, row % width, row + 1];

function contentsOf(block) {
  return Array.from({ length: block.numRows }, (_, row) => {
    const found = [block.labels[row], block.weights[row]];
    forEachInRow(block, row, (feature, value) => value !== 0 && found.push(feature, value));
    return found;
  });
}

test("the chosen rows come whole and in order, across runs, and there may be none", () => {
  const property = fc.property(fc.array(fc.array(fc.boolean(), { maxLength: 9 }), { maxLength: 5 }), (choices) => {
    const lengths = choices.map((run) => run.length);
    const [isChosen, unasked] = [choices.flat(), choices.flat()];
    const found = numberedRows(lengths, 4).withChosen(
      () => unasked.shift(),
      (set) => set.blocks.flatMap(contentsOf),
    );
    expect(found).toEqual(isChosen.flatMap((chosen, row) => (chosen ? [numberedRow(row, 4)] : [])));
    expect(unasked).toEqual([]);
  });
  fc.assert(property, { seed: 1 });
});

test("waves give each row once, under its own number, wherever they cut the runs", () => {
  const width = 3000;
  const found = [];
  let waves = 0;
  numberedRows([700, 0, 1900, 1, 500], width).forEachWave(({ blocks }) => {
    waves++;
    for (const block of blocks) {
      expect(block.firstRow).toBe(found.length);
      found.push(...contentsOf(block));
    }
  });
  expect(waves).toBeGreaterThan(2);
  expect(found).toEqual(Array.from({ length: 3101 }, (_, row) => numberedRow(row, width)));
});
