import fc from "fast-check";
import { expect, test } from "vitest";
import { fitAls } from "../../lib/algorithms/recommendation/als.js";
import { Factors, predictRating } from "../../lib/algorithms/recommendation/factors.js";
import { IdIndex } from "../../lib/algorithms/recommendation/id-index.js";
import { topK, topKForOne } from "../../lib/algorithms/recommendation/top-k.js";
import { XORShiftRandom } from "../../lib/runtime/random.js";
import { withThreads } from "../support/training-set.js";

const defaults = {
  ...{ rank: 10, maxIter: 3, regParam: 0.1, implicitPrefs: false, alpha: 2, nonnegative: false },
  ...{ seed: 1, numUserBlocks: 10, numItemBlocks: 10 },
};

function randomRatings(count, users, items) {
  const random = new XORShiftRandom(count);
  return {
    users: Int32Array.from({ length: count }, () => 7 * random.nextInt(users) - 20),
    items: Int32Array.from({ length: count }, () => 1_000_003 * random.nextInt(items)),
    values: Float32Array.from({ length: count }, () => random.nextInt(7) - 1),
  };
}

/** Half the gradient of the objective in one user's factors, from its definition. */
function gradient(ratings, { users, items }, options, position) {
  const own = users.vectorAt(position);
  const slope = new Array(own.length).fill(0);
  const add = (vector, weight, target) => {
    const error = vector.reduce((sum, value, k) => sum + value * own[k], 0) * weight - target;
    for (let k = 0; k < own.length; k++) slope[k] += error * vector[k];
  };
  if (options.implicitPrefs) for (let item = 0; item < items.size; item++) add(items.vectorAt(item), 1, 0);
  ratings.values.forEach((rating, at) => {
    if (ratings.users[at] !== users.index.ids[position]) return;
    const vector = items.vectorAt(items.index.indexOf(ratings.items[at]));
    const extra = options.alpha * Math.abs(rating);
    if (options.implicitPrefs) add(vector, extra, rating > 0 ? 1 + extra : 0);
    else add(vector, 1, rating);
    if (!options.implicitPrefs || rating > 0)
      for (let k = 0; k < own.length; k++) slope[k] += options.regParam * own[k];
  });
  return slope;
}

test("each user's factors minimise the objective, at any rank and in every mode", () => {
  const settings = fc.record({
    rank: fc.integer({ min: 1, max: 21 }),
    implicitPrefs: fc.boolean(),
    nonnegative: fc.boolean(),
    count: fc.constantFrom(40, 1500),
  });
  const property = fc.property(settings, (chosen) => {
    const [ratings, options] = [randomRatings(chosen.count, 6, 40), { ...defaults, ...chosen }];
    const model = fitAls([ratings], options);
    for (let user = 0; user < model.users.size; user++) {
      gradient(ratings, model, options, user).forEach((slope, k) => {
        const value = model.users.vectorAt(user)[k];
        if (chosen.nonnegative) expect(value).toBeGreaterThanOrEqual(0);
        const violation = chosen.nonnegative && value === 0 ? -slope : Math.abs(slope);
        expect(violation / chosen.count).toBeLessThan(1e-4);
      });
    }
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test("with no penalty and more factors than ratings, the ratings are reproduced", () => {
  const ratings = {
    users: Int32Array.of(0, 0, 1, 2),
    items: Int32Array.of(0, 1, 1, 0),
    values: Float32Array.of(4, 2, 3, 5),
  };
  const { users, items } = fitAls([ratings], { ...defaults, regParam: 0 });
  ratings.values.forEach((rating, at) => {
    expect(predictRating(users, items, ratings.users[at], ratings.items[at])).toBeCloseTo(rating, 3);
  });
});

test("the factors are the same on one thread and on two", () => {
  const ratings = randomRatings(40_000, 900, 700);
  for (const mode of [{}, { implicitPrefs: true }, { nonnegative: true }]) {
    const fit = () => fitAls([ratings], { ...defaults, rank: 20, ...mode }).users.values.join();
    expect(withThreads(2, fit)).toBe(withThreads(1, fit));
  }
});

test("the factors are the same however the ratings are cut into batches", () => {
  const ratings = randomRatings(300, 20, 30);
  const whole = fitAls([ratings], defaults);
  const property = fc.property(fc.array(fc.nat(300), { maxLength: 8 }), (cuts) => {
    const bounds = [0, ...cuts.sort((left, right) => left - right), 300];
    const batches = bounds
      .slice(1)
      .map((end, at) =>
        Object.fromEntries(Object.entries(ratings).map(([name, array]) => [name, array.subarray(bounds[at], end)])),
      );
    expect(fitAls(batches, defaults)).toEqual(whole);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test("an index finds each of its ids and no other", () => {
  const ids = fc.array(fc.oneof(fc.integer({ min: -9, max: 9 }), fc.integer()), { maxLength: 6 });
  const property = fc.property(ids, fc.integer({ min: -9, max: 9 }), (values, probe) => {
    const sorted = [...new Set(values)].sort((left, right) => left - right);
    const probes = [...values, probe];
    expect([...IdIndex.of(Int32Array.from(values)).indicesOf(probes)]).toEqual(probes.map((id) => sorted.indexOf(id)));
  });
  fc.assert(property, { seed: 1 });
});

test("both top-k searches equal a full sort, with ties and exclusions", () => {
  const sizes = [
    fc.integer({ min: 1, max: 70 }),
    fc.constantFrom(1, 9, 530),
    fc.nat(12),
    fc.integer({ min: 1, max: 6 }),
  ];
  const property = fc.property(...sizes, (userCount, itemCount, count, rank) => {
    const random = new XORShiftRandom(userCount);
    const [users, items] = [userCount, itemCount].map((length) => {
      const values = Float32Array.from({ length: length * rank }, () => (random.nextInt(9) - 4) / 3);
      return Factors.of(
        Int32Array.from({ length }, (_, at) => -3 * at),
        rank,
        values,
      );
    });
    const queries = Int32Array.from({ length: 200 }, () => -3 * random.nextInt(userCount + 1));
    const candidates = queries.map(() => -3 * random.nextInt(itemCount + 1));
    const found = topK(users, items, count, { queries, candidates });
    users.index.ids.forEach((user, at) => {
      const seen = candidates.filter((_, pair) => queries[pair] === user);
      const expected = [...items.index.ids]
        .filter((id) => !seen.includes(id))
        .map((id) => ({ id, score: predictRating(users, items, user, id) }))
        .sort((left, right) => right.score - left.score || left.id - right.id)
        .slice(0, count);
      const start = found.offsets[at];
      const ids = found.ids.subarray(start, found.offsets[at + 1]);
      expect(Array.from(ids, (id, place) => ({ id, score: found.scores[start + place] }))).toEqual(expected);
      expect(topKForOne(users.vectorAt(at), items, count, seen)).toEqual(expected);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});
