import { threadCount } from "../../compute/pool.js";
import { type Workspace, withWorkspace } from "../../compute/workspace.js";
import { IllegalArgumentException } from "../../runtime/errors.js";
import { reportProgress } from "../../runtime/progress.js";
import { type Seed, XORShiftRandom } from "../../runtime/random.js";
import { factorGrams, scratchLength, solveFactors } from "./als.task.js";
import { Factors } from "./factors.js";
import { loadRatings, type RatingSide, type Ratings } from "./load-ratings.js";

/** Multiply-adds in one piece of work for the pool. */
const PIECE_COST = 4_000_000;
const GRAM_LANES = 16;

export interface AlsOptions {
  rank: number;
  maxIter: number;
  /** Scaled by each user's or item's number of ratings. */
  regParam: number;
  implicitPrefs: boolean;
  alpha: number;
  nonnegative: boolean;
  seed: Seed;
  /** These decide the random start only. With Spark's values and seed, the factors are Spark's. */
  numUserBlocks: number;
  numItemBlocks: number;
}

export interface Factorization {
  users: Factors;
  items: Factors;
}

interface Side extends RatingSide {
  factors: Float32Array;
}

/** Factorises one or more ratings by alternating least squares (Zhou et al. 2008; Hu, Koren and Volinsky 2008). */
export function fitAls(batches: Iterable<Ratings>, options: AlsOptions): Factorization {
  const { rank, maxIter } = options;
  const stride = Math.ceil(rank / 4) * 4;
  return withWorkspace((workspace) => {
    const [users, items] = loadRatings(workspace, batches).map(
      (side): Side => ({ ...side, factors: workspace.float32(side.index.size * stride) }),
    );
    const seeds = new XORShiftRandom(options.seed);
    randomize(users, rank, options.numUserBlocks, seeds.nextLong());
    if (maxIter === 0) randomize(items, rank, options.numItemBlocks, seeds.nextLong());
    for (let iteration = 1; iteration <= maxIter; iteration++) {
      workspace.scoped(() => solveSide(workspace, items, users.factors, options));
      workspace.scoped(() => solveSide(workspace, users, items.factors, options));
      reportProgress({ done: iteration, total: maxIter, unit: "iteration" });
    }
    return { users: copyOut(users, rank), items: copyOut(items, rank) };
  });
}

/** Scala's `byteswap64` hash, through which Spark seeds each block of ids. */
function scramble(value: bigint): bigint {
  const multiplier = 0x9e3775cd9e3775cdn;
  const bytes = new DataView(new ArrayBuffer(8));
  bytes.setBigInt64(0, value * multiplier);
  return BigInt.asIntN(64, bytes.getBigInt64(0, true) * multiplier);
}

/** Random directions of length 1. */
function randomize({ index, factors }: Side, rank: number, numBlocks: number, seed: bigint): void {
  const stride = factors.length / index.size;
  const generators: XORShiftRandom[] = [];
  index.ids.forEach((id, row) => {
    const block = ((id % numBlocks) + numBlocks) % numBlocks;
    generators[block] ??= new XORShiftRandom(scramble(seed ^ BigInt(block)));
    const [start, end] = [row * stride, row * stride + rank];
    let squares = 0;
    for (let at = start; at < end; at++) {
      factors[at] = generators[block].nextGaussian();
      squares += factors[at] * factors[at];
    }
    for (let at = start; at < end; at++) factors[at] /= Math.sqrt(squares);
  });
}

function solveSide(workspace: Workspace, side: Side, fixed: Float32Array, options: AlsOptions): void {
  const { rank, regParam, implicitPrefs, nonnegative } = options;
  const { index, ratings, factors: solved } = side;
  const stride = solved.length / index.size;
  const starts = [0];
  for (let row = 0, cost = 0; row < index.size; row++) {
    cost += ((ratings.offsets[row + 1] - ratings.offsets[row] + stride) * stride * (stride + 8)) / 2;
    if (cost < PIECE_COST && row + 1 < index.size) continue;
    starts.push(row + 1);
    cost = 0;
  }
  const pieceStarts = workspace.int32(starts.length);
  pieceStarts.set(starts);
  const base = workspace.float32(stride * stride);
  if (implicitPrefs) sumGram(workspace, fixed, stride, base);
  const scratch = workspace.float32(threadCount() * scratchLength(stride));
  const alpha = implicitPrefs ? options.alpha : -1;
  const step = { ratings, pieceStarts, fixed, solved, base, rank, stride, regParam, alpha, nonnegative, scratch };
  workspace.run(solveFactors, step, starts.length - 1);
}

function sumGram(workspace: Workspace, factors: Float32Array, stride: number, total: Float32Array): void {
  const grams = workspace.float32(GRAM_LANES * total.length);
  workspace.run(factorGrams, { factors, stride, grams, lanes: GRAM_LANES }, GRAM_LANES, (factors.length * stride) / 8);
  for (let at = 0; at < total.length; at++) {
    let sum = 0;
    for (let lane = 0; lane < GRAM_LANES; lane++) sum += grams[lane * total.length + at];
    total[at] = sum;
  }
}

function copyOut({ index, factors }: Side, rank: number): Factors {
  const stride = factors.length / index.size;
  const values = new Float32Array(index.size * rank);
  for (let row = 0; row < index.size; row++) {
    for (let k = 0; k < rank; k++) values[row * rank + k] = factors[row * stride + k];
  }
  if (!values.every(Number.isFinite)) {
    throw new IllegalArgumentException(
      "ALS: the factors grew beyond single precision. Scale the ratings down, lower alpha or raise regParam.",
    );
  }
  return new Factors(index, rank, values);
}
