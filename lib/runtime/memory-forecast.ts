import { totalmem } from "node:os";
import { collectGarbage } from "./garbage.js";

/** The rest is left to the system. */
const USABLE_SHARE = 0.9;
/** Counting the rows may take a pass of its own, so a load that stays below this share is never counted. */
const FIRST_CHECK_SHARE = 1 / 32;

/** The memory of this machine, or of the container that the process runs in. */
export function machineMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

const room = (): number => USABLE_SHARE * machineMemory() - process.memoryUsage.rss();

export const gigabytes = (bytes: number): string => `${Number((bytes / 1e9).toPrecision(3))} GB`;

export interface Shortfall {
  totalRows: number;
  neededBytes: number;
  availableBytes: number;
}

/** Tells from the first rows of a load whether all of it will fit in memory. */
export class MemoryForecast {
  private readonly step: number;
  private checkedBytes = 0;
  private totalRows: number | undefined;

  /** `limitBytes` is the most that the load could use on a machine of any size. */
  constructor(
    private readonly countRows: () => number,
    private readonly limitBytes = Infinity,
  ) {
    // A load with a limit is checked by an eighth of it, however large the machine.
    this.step = Math.min(FIRST_CHECK_SHARE * machineMemory(), limitBytes / 8);
  }

  /** Given what is loaded so far, says how far the whole would overshoot, if it would. */
  shortfall(loadedRows: number, loadedBytes: number): Shortfall | undefined {
    if (loadedBytes < this.checkedBytes + this.step) return undefined;
    // Later rows may be larger.
    this.checkedBytes = loadedBytes;
    this.totalRows ??= this.countRows();
    const neededBytes = (loadedBytes / loadedRows) * this.totalRows;
    const available = (): number => Math.min(this.limitBytes, loadedBytes + Math.max(0, room()));
    if (neededBytes > available()) collectGarbage();
    const availableBytes = available();
    return neededBytes > availableBytes ? { totalRows: this.totalRows, neededBytes, availableBytes } : undefined;
  }
}
