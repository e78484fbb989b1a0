import { defineTask } from "../../compute/task.js";

/** A stable counting sort of entries by `keys`, in equal runs that threads take one each. */
export interface SortJob {
  keys: Int32Array;
  /** For each run and key: first how many entries it has, and then where the next of them goes. */
  next: Int32Array[];
}

export interface ScatterJob extends SortJob {
  /** Each entry's other id; or, as `offsets`, the compressed rows that the entries lie in. */
  others?: { ids: Int32Array } | { offsets: Int32Array };
  values?: Float32Array;
  target: { columns: Int32Array; values: Float32Array };
}

function boundsOf({ keys, next }: SortJob, run: number): [start: number, end: number] {
  return [Math.floor((run * keys.length) / next.length), Math.floor(((run + 1) * keys.length) / next.length)];
}

export const countKeys = defineTask<SortJob>("ratings-count", (job, run) => {
  const [keys, counts] = [job.keys, job.next[run]];
  const [start, end] = boundsOf(job, run);
  for (let at = start; at < end; at++) counts[keys[at]]++;
});

export const scatterEntries = defineTask<ScatterJob>("ratings-scatter", (job, run) => {
  const { keys, others, values, target } = job;
  const [next, toColumns, toValues] = [job.next[run], target.columns, target.values];
  const [start, end] = boundsOf(job, run);
  const ids = others && "ids" in others ? others.ids : undefined;
  const offsets = others && "offsets" in others ? others.offsets : undefined;
  for (let at = start, row = 0; at < end; at++) {
    if (offsets) while (offsets[row + 1] <= at) row++;
    const to = next[keys[at]]++;
    if (others) toColumns[to] = ids ? ids[at] : row;
    if (values) toValues[to] = values[at];
  }
});
