import type { Workspace } from "../../compute/workspace.js";
import { IdIndex } from "./id-index.js";
import { groupByRow, type RatingMatrix, transposeInto } from "./rating-matrix.js";

/** What `loadRatings` takes of a workspace for each rating. */
export const BYTES_PER_RATING = 16;

/** A batch of ratings, all finite. A pair that is rated twice counts twice. */
export interface Ratings {
  users: Int32Array;
  items: Int32Array;
  values: Float32Array;
}

/** The ratings from the users' side, or from the items'. Rows and columns are positions in the two indices. */
export interface RatingSide {
  index: IdIndex;
  ratings: RatingMatrix;
}

/** Reads the batches once and keeps none. Both sides come out sorted, so the input's order does not reach any sum. */
export function loadRatings(workspace: Workspace, batches: Iterable<Ratings>): [users: RatingSide, items: RatingSide] {
  const [userIds, spare, itemIds, valueBits] = separate(workspace, appendTriples(workspace, batches));
  const side = (ids: Int32Array, columns: Int32Array, values: Int32Array): RatingSide => {
    const index = IdIndex.of(ids);
    index.indicesOf(ids, ids);
    return { index, ratings: { offsets: workspace.int32(index.size + 1), columns, values: floatsOf(values) } };
  };
  // The two matrices take over the four arrays, each as its contents are used up.
  const [users, items] = [side(userIds, itemIds, valueBits), side(itemIds, spare, userIds)];
  groupByRow(workspace, itemIds, { columns: userIds, values: floatsOf(valueBits) }, items.ratings);
  transposeInto(workspace, items.ratings, users.ratings);
  transposeInto(workspace, users.ratings, items.ratings);
  return [users, items];
}

const wordsOf = ({ buffer, byteOffset, length }: Float32Array): Int32Array =>
  new Int32Array(buffer, byteOffset, length);

const floatsOf = ({ buffer, byteOffset, length }: Int32Array): Float32Array =>
  new Float32Array(buffer, byteOffset, length);

/** Turns the triples into three arrays and a spare one, with only one array's worth of new memory. */
function separate(
  workspace: Workspace,
  triples: Int32Array,
): [users: Int32Array, spare: Int32Array, items: Int32Array, valueBits: Int32Array] {
  const count = triples.length / 3;
  const [users, spare, items] = [0, 1, 2].map((part) => triples.subarray(part * count, (part + 1) * count));
  const valueBits = workspace.int32(count);
  for (let at = 0; at < count; at++) {
    valueBits[at] = triples[3 * at + 2];
    triples[2 * at] = triples[3 * at];
    triples[2 * at + 1] = triples[3 * at + 1];
  }
  for (let at = 0; at < count; at++) {
    items[at] = triples[2 * at + 1];
    users[at] = triples[2 * at];
  }
  return [users, spare, items, valueBits];
}

/** Each rating's user, item and the bits of its value, end to end. */
function appendTriples(workspace: Workspace, batches: Iterable<Ratings>): Int32Array {
  let triples = workspace.int32(0);
  for (const { users, items, values } of batches) {
    const valueBits = wordsOf(values);
    let at = triples.length;
    triples = workspace.extend(triples, at + 3 * users.length);
    for (let row = 0; row < users.length; row++) {
      triples[at++] = users[row];
      triples[at++] = items[row];
      triples[at++] = valueBits[row];
    }
  }
  return triples;
}
