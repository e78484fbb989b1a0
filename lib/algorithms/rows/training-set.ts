import type { Workspace } from "../../compute/workspace.js";
import { classWeightsOf } from "./class-weights.js";
import type { RowBlock } from "./row-block.js";

/** As many blocks as one workspace holds, with room left for a learner's own arrays. */
export interface Shard {
  readonly workspace: Workspace;
  readonly blocks: readonly RowBlock[];
  /** The blocks in a form for tasks: see `blockAt`. */
  readonly table: Float64Array;
  readonly storedValues: number;
}

/** Labelled, weighted feature rows, copied once into memory that all threads share. Release it when done. */
export class TrainingSet {
  readonly blocks: readonly RowBlock[];
  readonly numRows: number;

  constructor(
    readonly shards: readonly Shard[],
    readonly numFeatures: number,
  ) {
    this.blocks = shards.flatMap((shard) => shard.blocks);
    this.numRows = this.blocks.reduce((sum, block) => sum + block.numRows, 0);
  }

  classWeights(): number[] {
    return classWeightsOf(this.blocks);
  }

  release(): void {
    for (const { workspace } of this.shards) workspace.release();
  }
}
