import { FlintlabError } from "../runtime/errors.js";
import { collectGarbage } from "../runtime/garbage.js";
import { onInterrupt } from "../runtime/interrupt.js";
import { releasePoolMemory, runOnPool, threadCount } from "./pool.js";
import type { Task } from "./task.js";
import { TOUCHED_PER_PIECE, touchPages } from "./touch-pages.task.js";
import { createMemory, instantiateKernels, type Kernels, kernelModule, MAX_PAGES, PAGE_BYTES } from "./wasm.js";

/** The first page holds the kernels' constants, and keeps 0 free to mean "no array". */
const FIRST_FREE_BYTE = PAGE_BYTES;
const ALIGNMENT = 64;
export const WORKSPACE_BYTES = MAX_PAGES * PAGE_BYTES;
/** Smaller memories are kept for the next fit; larger ones go back to the system. */
const KEEP_BYTES = 128 * 2 ** 20;
const KEEP_COUNT = 3;
/** Below about this many multiply-adds, waking the helpers costs more than it saves. */
const MIN_PARALLEL_COST = 400_000;

interface ArrayClass<View> {
  new (buffer: SharedArrayBuffer, byteOffset: number, length: number): View;
  readonly BYTES_PER_ELEMENT: number;
}

let lastId = 0;
const idle: Workspace[] = [];
const inUse = new Set<Workspace>();

// Stopped helpers may write to these for a moment longer, so they are dropped and never reused.
onInterrupt(() => {
  if (inUse.size === 0) return;
  inUse.clear();
  collectGarbage();
});

/**
 * Up to 4 GiB that the kernels and all threads can address. Its arrays start as zeros (but for `unclearedFloat64`),
 * pass to tasks without a copy, and are valid until `release`: copy results out with `slice()`. An array's
 * `byteOffset` is its pointer for a kernel.
 */
export class Workspace {
  private readonly id = ++lastId;
  private memory = createMemory();
  kernels: Kernels = instantiateKernels(kernelModule(), this.memory);
  private top = FIRST_FREE_BYTE;
  private dirtyUntil = FIRST_FREE_BYTE;
  private mappedUntil = FIRST_FREE_BYTE;

  private constructor() {}

  static acquire(): Workspace {
    const workspace = idle.pop() ?? new Workspace();
    inUse.add(workspace);
    return workspace;
  }

  get usedBytes(): number {
    return this.top;
  }

  float64(length: number): Float64Array {
    return this.allocate<Float64Array>(Float64Array, length);
  }

  /** Like `float64`, for a caller that writes every element before it reads any. Only the padding is zeroed. */
  unclearedFloat64(length: number): Float64Array {
    return this.allocate<Float64Array>(Float64Array, length, length * Float64Array.BYTES_PER_ELEMENT);
  }

  float32(length: number): Float32Array {
    return this.allocate<Float32Array>(Float32Array, length);
  }

  int32(length: number): Int32Array {
    return this.allocate<Int32Array>(Int32Array, length);
  }

  uint16(length: number): Uint16Array {
    return this.allocate<Uint16Array>(Uint16Array, length);
  }

  uint8(length: number): Uint8Array {
    return this.allocate<Uint8Array>(Uint8Array, length);
  }

  /** A longer `array`, which must be the last one allocated. Nothing is copied. */
  extend(array: Int32Array, length: number): Int32Array {
    this.int32(Math.max(0, length - (this.top - array.byteOffset) / 4));
    return new Int32Array(this.memory.buffer, array.byteOffset, length);
  }

  /**
   * Has all threads map the next `bytes`, ahead of one thread's filling them. The first write to a page costs several
   * times what copying into it does.
   */
  mapAhead(bytes: number): void {
    const [start, end] = [Math.max(this.dirtyUntil, this.mappedUntil), this.top + bytes];
    if (end - start < bytes / 2) return;
    if (end > this.memory.buffer.byteLength) this.growTo(end);
    this.run(
      touchPages,
      new Uint8Array(this.memory.buffer, start, end - start),
      Math.ceil((end - start) / TOUCHED_PER_PIECE),
    );
    this.mappedUntil = end;
  }

  /** Runs `work`, then frees the arrays that it allocated. */
  scoped<Result>(work: () => Result): Result {
    const mark = this.top;
    try {
      return work();
    } finally {
      this.top = mark;
    }
  }

  /**
   * Runs pieces 0 to `pieces - 1` of a task, in any order and on any thread. `args` is cloned for the helpers, so bulk
   * data in it must be workspace arrays. `cost` estimates the multiply-adds in all, to let small jobs skip the pool.
   */
  run<Args>(task: Task<Args>, args: Args, pieces: number, cost = Infinity): void {
    const context = { kernels: this.kernels, thread: 0 };
    const runHere = (piece: number): void => task.run(args, piece, context);
    if (pieces > 1 && cost >= MIN_PARALLEL_COST && threadCount() > 1) {
      const memoryKey = `${this.id}:${this.memory.buffer.byteLength}`;
      runOnPool({ task: task.name, args, memory: this.memory, memoryKey }, pieces, runHere);
    } else for (let piece = 0; piece < pieces; piece++) runHere(piece);
  }

  release(): void {
    if (!inUse.delete(this)) return;
    this.top = FIRST_FREE_BYTE;
    if (this.dirtyUntil <= KEEP_BYTES && idle.length < KEEP_COUNT) {
      idle.push(this);
      return;
    }
    this.memory = createMemory();
    this.kernels = {};
    releasePoolMemory();
    uncollectedBytes += this.dirtyUntil;
    setImmediate(collectReleased).unref();
  }

  private allocate<View>(arrayClass: ArrayClass<View>, length: number, unclearedBytes = 0): View {
    const start = this.top;
    const end = start + Math.ceil((length * arrayClass.BYTES_PER_ELEMENT) / ALIGNMENT) * ALIGNMENT;
    if (end > this.memory.buffer.byteLength) this.growTo(end);
    const dirtyBytes = Math.min(end, this.dirtyUntil) - (start + unclearedBytes);
    if (dirtyBytes > 0) this.kernels.clear(start + unclearedBytes, dirtyBytes);
    this.top = end;
    this.dirtyUntil = Math.max(this.dirtyUntil, end);
    return new arrayClass(this.memory.buffer, start, length);
  }

  private growTo(bytes: number): void {
    const needed = Math.ceil(bytes / PAGE_BYTES);
    if (needed > MAX_PAGES) {
      throw new FlintlabError(
        `This step needs ${(bytes / 2 ** 30).toFixed(1)} GiB in one piece, and the limit is 4 GiB. ` +
          "Use fewer rows (df.sample), fewer features or a smaller model, or run it on a cluster.",
      );
    }
    if (bytes > KEEP_BYTES) collectReleased();
    const pages = this.memory.buffer.byteLength / PAGE_BYTES;
    this.memory.grow(Math.min(MAX_PAGES, Math.max(needed, 2 * pages)) - pages);
  }
}

let uncollectedBytes = 0;

/** Frees large released memories: when the event loop next turns, or before another one grows. */
function collectReleased(): void {
  if (uncollectedBytes === 0) return;
  uncollectedBytes = 0;
  collectGarbage();
}

/** Lends `work` a workspace. Nothing that it returns may be a view of it. */
export function withWorkspace<Result>(work: (workspace: Workspace) => Result): Result {
  const workspace = Workspace.acquire();
  try {
    return work(workspace);
  } finally {
    workspace.release();
  }
}
