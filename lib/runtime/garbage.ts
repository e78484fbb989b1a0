import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

const SWEEP_EVERY_BYTES = 6 * 2 ** 20;

type Collector = (options?: { type: "minor" }) => void;

let collect: Collector | undefined;

function collector(): Collector {
  if (!collect) {
    setFlagsFromString("--expose-gc");
    collect = runInNewContext("gc") as Collector;
  }
  return collect;
}

/** V8 does not count shared or native memory, so it would never collect for their sake unasked. */
export function collectGarbage(): void {
  collector()();
}

/**
 * For a stream of short-lived buffers: give the returned function the size of each, and it frees the dropped ones every
 * few megabytes. That costs far less than a full collection, and than mapping new pages for the next buffers.
 */
export function youngSweeper(): (bytes: number) => void {
  let unswept = 0;
  return (bytes) => {
    unswept += bytes;
    if (unswept < SWEEP_EVERY_BYTES) return;
    unswept = 0;
    collector()({ type: "minor" });
  };
}
