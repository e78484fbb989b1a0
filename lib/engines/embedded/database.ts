import { threadCount } from "../../compute/pool.js";
import { type Batch, byteSize } from "../../data/batch.js";
import { rowsOf } from "../../data/read-values.js";
import { concatBatches, sliceBatch } from "../../data/rearrange.js";
import type { Row } from "../../data/row.js";
import { typeToJson } from "../../data/type-json.js";
import { StructType } from "../../data/types.js";
import { duckdbType } from "../../plan/functions/duckdb-text.js";
import type { Settings } from "../../plan/settings.js";
import { Bridge } from "../../runtime/bridge.js";
import { youngSweeper } from "../../runtime/garbage.js";
import { onInterrupt } from "../../runtime/interrupt.js";
import { withProgress } from "../../runtime/progress.js";
import type { DuckdbService, Options } from "./duckdb/service.js";
import { translateError } from "./duckdb-errors.js";

const SMALL_SLICE_ROWS = 16_384;

// All sessions of a process share one DuckDB.
let bridge: Bridge<DuckdbService> | undefined;
let lastId = 0;
const sweepBatches = youngSweeper();
/** Tables that belong to a running action, which an interrupt would leave behind. */
const temporary = new Set<string>();
// An iterator that is left halfway never runs its clean-up.
const abandonedTables = new FinalizationRegistry<string>(
  (name) => temporary.delete(name) && bridge?.post("drop", name),
);
const abandonedCursors = new FinalizationRegistry<number>((cursor) => bridge?.post("close", cursor));

onInterrupt(() => {
  bridge?.post("cancel", [...temporary]);
  temporary.clear();
});

function connected(): Bridge<DuckdbService> {
  if (!bridge) process.on("exit", () => bridge?.alive && bridge.call("settle"));
  if (!bridge?.alive) bridge = new Bridge("duckdb");
  return bridge;
}

const call: Bridge<DuckdbService>["call"] = (method, ...args) => {
  try {
    return withProgress("Query", () => connected().call(method, ...args));
  } catch (error) {
    throw translateError(error);
  }
};

/** A table of the in-memory database, with the columns `c0`, `c1` and so on. */
export interface Table {
  readonly name: string;
}

function newTable(): Table {
  const name = `t${++lastId}`;
  const table = { name };
  temporary.add(name);
  abandonedTables.register(table, name);
  return table;
}

function columnDefinitions({ fields }: StructType): string {
  return fields.map(({ dataType }, index) => `c${index} ${duckdbType(dataType, true)}`).join(", ") || "present TINYINT";
}

/** A table has at least one column. */
function withFiller({ numRows, columns }: Batch): Batch {
  return {
    numRows,
    columns: columns.length > 0 ? columns : [{ layout: "number", length: numRows, values: new Int8Array(numRows) }],
  };
}

function converted(sql: string, { fields }: StructType): string {
  const casts = fields.map(({ dataType }, index) => `CAST(#${index + 1} AS ${duckdbType(dataType, true)})`);
  return `SELECT ${casts.join(", ") || "true"} FROM (${sql})`;
}

/** DuckDB, synchronously, under one session's settings. */
export class Database {
  constructor(readonly settings: Settings) {}

  private get options(): Options {
    return {
      timeZone: this.settings.timeZone,
      threads: threadCount(),
      memory: this.settings.bytes("spark.driver.memory"),
    };
  }

  warmUp(): void {
    connected().post("run", "SELECT 1", this.options);
  }

  run(sql: string): void {
    call("run", sql, this.options);
  }

  /** The rows of a query, with its columns taken by position and converted to the types of `schema`. */
  *stream(sql: string, schema: StructType): Generator<Batch> {
    const cursor = { id: ++lastId };
    let page = call("open", cursor.id, converted(sql, schema), typeToJson(schema), this.options);
    if (!page.last) abandonedCursors.register(cursor, cursor.id);
    try {
      for (; !page.last; page = call("next", cursor.id)) {
        const bytes = byteSize(page.batch.columns);
        yield page.batch;
        sweepBatches(bytes);
      }
      if (page.batch.numRows > 0) yield page.batch;
    } finally {
      if (!page.last) connected().post("close", cursor.id);
    }
  }

  /** A small result as rows. `schema` is DDL. */
  rows(sql: string, schema: string): Row[] {
    const parsed = StructType.fromDDL(schema);
    return [...rowsOf(parsed, this.stream(sql, parsed))];
  }

  /** Runs a query that gives one row for each row of its table, on one batch at a time. */
  evaluator(input: StructType, output: StructType, sql: (table: Table) => string): (batch: Batch) => Batch {
    const table = { name: "batch" };
    const job = {
      table: table.name,
      columns: columnDefinitions(input),
      sql: converted(sql(table), output),
      schema: typeToJson(output),
    };
    return (batch) => concatBatches(call("evaluate", job, compact(withFiller(batch)), this.options).batches);
  }

  /** Copies batches into a new table, whose decimals are all wide. */
  upload(schema: StructType, batches: Iterable<Batch>): Table {
    return this.filling((name) => {
      this.run(`CREATE TABLE ${name} (${columnDefinitions(schema)})`);
      for (const batch of batches) call("append", name, compact(withFiller(batch)));
    });
  }

  /** Stores the rows of a query, which has `width` columns, in a new table. */
  materialize(sql: string, width: number): Table {
    const columns = Array.from({ length: width }, (_, index) => `#${index + 1} AS c${index}`);
    return this.filling((name) =>
      call("store", `CREATE TABLE ${name} AS SELECT ${columns.join(", ") || "true"} FROM (${sql})`, this.options),
    );
  }

  /** Lets a table outlive the action that made it. */
  keep({ name }: Table): void {
    temporary.delete(name);
  }

  drop({ name }: Table): void {
    temporary.delete(name);
    if (bridge?.alive) bridge.post("drop", name);
  }

  private filling(fill: (name: string) => void): Table {
    const table = newTable();
    try {
      fill(table.name);
    } catch (error) {
      this.drop(table);
      throw error;
    }
    return table;
  }
}

/** Sending a slice would copy all of the storage that it shares, so a small one is copied out first. */
function compact(batch: Batch): Batch {
  return batch.numRows > SMALL_SLICE_ROWS ? batch : concatBatches([sliceBatch(batch, 0, 0), batch]);
}
