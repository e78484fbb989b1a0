import duckdb from "@duckdb/node-bindings";
import { type Batch, byteSize } from "../../../data/batch.js";
import { buildBatch } from "../../../data/build-column.js";
import { concatBatches } from "../../../data/rearrange.js";
import type { StructType } from "../../../data/types.js";
import { collectGarbage, youngSweeper } from "../../../runtime/garbage.js";
import { readVector } from "./read-vector.js";

const BATCH_ROWS = 65_536;
const BATCH_BYTES = 8 * 2 ** 20;
const COLLECT_ALL_EVERY_BYTES = 96 * 2 ** 20;

const sweepChunks = youngSweeper();
let uncollectedBytes = 0;

/** Chunks are freed only when their small JavaScript handles are, which V8 sees no reason to hurry. */
export function noteChunkMemory(bytes: number): void {
  sweepChunks(bytes);
  uncollectedBytes += bytes;
  if (uncollectedBytes < COLLECT_ALL_EVERY_BYTES) return;
  uncollectedBytes = 0;
  collectGarbage();
}

/** The bindings end a stream that fails as they end any other. Only the result's type tells the two apart. */
export function streamFailed(result: duckdb.Result): boolean {
  return duckdb.result_return_type(result) === duckdb.ResultType.INVALID;
}

export interface Page {
  batch: Batch;
  last: boolean;
}

/** Gathers a result's next chunks into one batch that owns its memory. */
export async function readPage(result: duckdb.Result, schema: StructType): Promise<Page> {
  // The empty batch gives an empty result its layout, and makes `concatBatches` copy even a single chunk.
  const parts = [buildBatch(schema, [])];
  // The parts are views of the chunks, which must outlive them.
  const chunks: duckdb.DataChunk[] = [];
  let [rows, bytes, last] = [0, 0, false];
  while (!last && rows < BATCH_ROWS && bytes < BATCH_BYTES) {
    const chunk = await duckdb.fetch_chunk(result);
    const numRows = chunk ? duckdb.data_chunk_get_size(chunk) : 0;
    last = numRows === 0;
    if (!chunk || last) break;
    const columns = schema.fields.map(({ dataType }, index) =>
      readVector(dataType, duckdb.data_chunk_get_vector(chunk, index), numRows),
    );
    chunks.push(chunk);
    parts.push({ numRows, columns });
    rows += numRows;
    bytes += byteSize(columns);
  }
  const batch = concatBatches(parts);
  chunks.length = parts.length = 0;
  noteChunkMemory(bytes);
  return { batch, last };
}
