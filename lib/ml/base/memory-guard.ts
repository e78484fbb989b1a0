import { gigabytes, MemoryForecast } from "../../runtime/memory-forecast.js";
import type { DataFrame } from "../../sql/data-frame.js";
import type { Blame } from "./blame.js";

/** Call it after each batch. A load of ratings has no `numFeatures`. */
type MemoryGuard = (batchRows: number, bytesSoFar: number, numFeatures?: number) => void;

/** Refuses a fit, from its first rows, if all of them would not fit in memory or within `limitBytes`. */
export function memoryGuard(stage: Blame, dataset: DataFrame, limitBytes = Infinity): MemoryGuard {
  const forecast = new MemoryForecast(() => dataset.count(), limitBytes);
  let loadedRows = 0;
  return (batchRows, bytesSoFar, numFeatures) => {
    loadedRows += batchRows;
    const shortfall = forecast.shortfall(loadedRows, bytesSoFar);
    if (!shortfall) return;
    const { totalRows, neededBytes, availableBytes } = shortfall;
    const isAtLimit = availableBytes === limitBytes;
    const noun = numFeatures === undefined ? "ratings" : `rows of ${numFeatures.toLocaleString("en")} features`;
    const fixes = [
      `Fit on df.sample(${Number(((0.5 * availableBytes) / neededBytes).toPrecision(1))})`,
      ...(numFeatures === undefined ? [] : ["use fewer features"]),
      ...(isAtLimit ? [] : ["unpersist() cached frames"]),
    ];
    throw stage.error(
      `${totalRows.toLocaleString("en")} ${noun} need about ${gigabytes(neededBytes)} of memory, and ` +
        `${gigabytes(availableBytes)} is ${isAtLimit ? "the most that this learner can use" : "left"}. ` +
        `${fixes.join(", ")}, or run it on a cluster (--remote).`,
    );
  };
}
