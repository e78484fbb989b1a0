import { idsOf } from "../../plan/analyze/join.js";
import { duckdbType } from "../../plan/functions/duckdb-text.js";
import { type Resolved, type ResolvedOf, scannedColumns } from "../../plan/resolved.js";
import { type Attribute, attributesIn, type Typed } from "../../plan/typed.js";
import { positionsIn, selectColumns, selectList, without } from "./columns.js";
import { columnSql, expressionSql } from "./expression-sql.js";
import { liveSteps, projectionRun, stepsSql } from "./projection.js";
import type { Query } from "./query.js";
import type { Source } from "./sources/format.js";
import { type Branch, unionBranches, unionOf } from "./unions.js";
import { orderSql, windowKeys, windowSql } from "./window-sql.js";

const JOIN_WORDS = {
  inner: "INNER",
  cross: "INNER",
  left: "LEFT",
  right: "RIGHT",
  full: "FULL",
  semi: "SEMI",
  anti: "ANTI",
};
const ORDER_SENSITIVE = /^(first|last|collect_|array_agg|any_value|listagg|string_agg|max_by|min_by)/;

const numbered = (sql: string, alias = "position"): string =>
  `SELECT *, row_number() OVER () AS ${alias} FROM (${sql})`;
const orderBy = (keys: readonly string[]): string => (keys.length > 0 ? ` ORDER BY ${keys.join(", ")}` : "");
const ascending = (key: string): string => `${key} NULLS FIRST`;

/**
 * The SQL of one node, for exactly the `needed` columns. DuckDB keeps rows in order through scans, filters and
 * projections only. When the reader is `ordered`, other nodes sort their rows, so that every run gives the same ones.
 */
export class NodeSql {
  private readonly select: string;

  constructor(
    private readonly query: Query,
    private readonly needed: readonly Attribute[],
    private readonly ordered: boolean,
  ) {
    this.select = selectColumns(needed);
  }

  of(node: Resolved): string {
    const { needed, select, ordered } = this;
    switch (node.kind) {
      case "scan": {
        const source = node.source as Extract<Source, { sql: unknown }>;
        const columns = needed.map((column, i) => `#${i + 1} AS ${columnSql(column)}`);
        return `${selectList(columns)} FROM (${source.sql(positionsIn(scannedColumns(node), needed), !ordered)})`;
      }
      case "range":
        return `SELECT range AS ${columnSql(node.output[0])} FROM range(${node.range.start}, ${node.range.end}, ${node.range.step})`;
      case "values": {
        const rows = node.rows.map((row) => `(${[...row.map((value) => this.text(value)), "true"].join(", ")})`);
        return `${select} FROM (VALUES ${rows.join(", ")}) AS inline(${[...node.output.map(columnSql), "present"].join(", ")})`;
      }
      case "project": {
        const run = projectionRun(node, (below) => this.query.isCached(below));
        const { steps, reads } = liveSteps(run.steps, needed);
        const keepsOrder = ordered || steps.some(([, value]) => this.text(value).includes(" OVER ("));
        return `${select} FROM (${stepsSql(steps, this.input(run.base, reads, keepsOrder), this.query.settings)})`;
      }
      case "filter":
        return `${select} FROM (${this.input(node.input, [...needed, node.condition])}) WHERE ${this.text(node.condition)}`;
      case "sort": {
        if (!ordered) return this.input(node.input, needed);
        const input = this.input(node.input, [...needed, ...node.orders.map(({ child }) => child)]);
        const keys = node.orders.map((order) => orderSql(order, this.query.settings));
        return `${select} FROM (${numbered(input)})${orderBy([...keys, "position"])}`;
      }
      case "limit": {
        const limit = Number.isFinite(node.count) ? ` LIMIT ${node.count}` : "";
        return `${select} FROM (${this.query.sql(node.input, needed, true, node.count + node.offset)})${limit} OFFSET ${node.offset}`;
      }
      case "tail":
        return (
          `${select} FROM (FROM (${numbered(this.input(node.input, needed, true))}) ORDER BY position DESC LIMIT ${node.count}) ` +
          "ORDER BY position"
        );
      case "deduplicate": {
        const input = numbered(this.input(node.input, [...needed, ...node.keys], true));
        const partition = node.keys.length > 0 ? `PARTITION BY ${node.keys.map(columnSql).join(", ")}` : "";
        return `${select} FROM (${input}) QUALIFY position = min(position) OVER (${partition})${orderBy(ordered ? ["position"] : [])}`;
      }
      case "aggregate":
        return this.aggregate(node);
      case "window":
        return this.window(node);
      case "subquery":
        return this.subquery(node);
      case "generate":
        return this.generate(node);
      case "join":
        return this.join(node);
      case "setOperation":
        return this.setOperation(node);
      default:
        throw new Error(`A ${node.kind} node has no SQL form.`);
    }
  }

  private text(expression: Typed): string {
    return expressionSql(expression, this.query.settings);
  }

  private input(node: Resolved, used: readonly Typed[], ordered = this.ordered): string {
    return this.query.sql(node, attributesIn(used), ordered);
  }

  private isNeeded(column: Attribute): boolean {
    return this.needed.some(({ id }) => id === column.id);
  }

  private aggregate({ input, keys, sets, measures }: ResolvedOf<"aggregate">): string {
    const used = measures.filter(([column]) => this.isNeeded(column));
    const inOrder = used.some(([, call]) => call.kind === "call" && ORDER_SENSITIVE.test(call.name));
    const rows = this.input(input, [...keys, ...used.map(([, call]) => call)], inOrder);
    // Numbering the rows keeps them on one thread, and so in order.
    const from = inOrder ? `(${numbered(rows)}) WHERE position > 0` : `(${rows})`;
    const list = (columns: readonly Attribute[]): string => columns.map(columnSql).join(", ");
    const groups = sets ? `GROUPING SETS (${sets.map((set) => `(${list(set)})`).join(", ")})` : list(keys) || "()";
    const items = [
      ...keys.map(columnSql),
      ...used.map(([column, call]) => `${this.text(call)} AS ${columnSql(column)}`),
    ];
    // Unlike DuckDB, Spark gives no grand total for no rows.
    const having = sets ? " HAVING count(*) > 0" : "";
    const grouped = `SELECT ${[...items, "count(*)"].slice(0, items.length || 1).join(", ")} FROM ${from} GROUP BY ${groups}${having}`;
    const order = sets ? [...keys, ...used.map(([column]) => column)] : keys;
    return `${this.select} FROM (${grouped})${orderBy(this.ordered ? order.map(columnSql).map(ascending) : [])}`;
  }

  private window({ input, windows }: ResolvedOf<"window">): string {
    const { settings } = this.query;
    const used = windows.filter(([column]) => this.isNeeded(column));
    const passed = without(
      this.needed,
      used.map(([column]) => column),
    );
    if (used.length === 0) return this.input(input, passed);
    const rows = numbered(this.input(input, [...passed, ...used.flatMap(([, { inputs }]) => inputs)], true));
    const items = used.map(([column, window]) => `${windowSql(window, "position", settings)} AS ${columnSql(column)}`);
    const { partition, order } = windowKeys(used[used.length - 1][1], settings);
    const keys = this.ordered ? [...partition.map(ascending), ...order, "position"] : [];
    return `${this.select} FROM (SELECT *, ${items.join(", ")} FROM (${rows}))${orderBy(keys)}`;
  }

  private subquery({ input, writes, subquery: { form, query, inputs } }: ResolvedOf<"subquery">): string {
    if (!this.isNeeded(writes)) return this.input(input, this.needed);
    const columns = form === "exists" ? [] : query.output;
    const inner = `${selectColumns(columns)} FROM (${this.input(query, columns, false)})`;
    const sought = inputs.slice(0, columns.length).map((value) => this.text(value));
    const value = { scalar: `(${inner})`, exists: `EXISTS (${inner})`, in: `(${sought.join(", ")}) IN (${inner})` }[
      form
    ];
    const rows = this.input(input, [...without(this.needed, [writes]), ...inputs]);
    const extended = `SELECT *, ${value} AS ${columnSql(writes)} FROM (${this.ordered ? numbered(rows) : rows})`;
    return `${this.select} FROM (${extended})${orderBy(this.ordered ? ["position"] : [])}`;
  }

  private generate({ input, list, outer, item, position }: ResolvedOf<"generate">): string {
    const passed = without(this.needed, [item, position]);
    const given = this.text(list);
    const items = outer ? `CASE WHEN len(${given}) > 0 THEN ${given} ELSE [NULL]::${duckdbType(list.type)} END` : given;
    const columns = [...passed.map(columnSql), `unnest(${items}) AS ${columnSql(item)}`];
    if (this.isNeeded(position))
      columns.push(`CAST(unnest(range(len(${given}))) AS INTEGER) AS ${columnSql(position)}`);
    return `${this.select} FROM (${selectList(columns)} FROM (${this.input(input, [...passed, list])}))`;
  }

  private join({ left, right, joinType, condition }: ResolvedOf<"join">): string {
    const used = attributesIn(condition ? [...this.needed, condition] : this.needed);
    const leftIds = idsOf(left);
    const isFiltering = joinType === "semi" || joinType === "anti";
    const side = (node: Resolved, isLeft: boolean, alias: string): string => {
      const isNumbered = this.ordered && (isLeft || !isFiltering);
      const rows = this.input(
        node,
        used.filter(({ id }) => leftIds.has(id) === isLeft),
        isNumbered,
      );
      return isNumbered ? numbered(rows, alias) : rows;
    };
    const sides = `(${side(left, true, "left_row")}) ${JOIN_WORDS[joinType]} JOIN (${side(right, false, "right_row")})`;
    const keys = isFiltering
      ? ["left_row"]
      : joinType === "right"
        ? ["right_row", "left_row"]
        : ["left_row", "right_row"];
    return `${this.select} FROM ${sides} ON ${condition ? this.text(condition) : "true"}${orderBy(this.ordered ? keys : [])}`;
  }

  private setOperation(node: ResolvedOf<"setOperation">): string {
    const { left, right, operation, all, output } = node;
    const isUnion = operation === "union";
    const columns = isUnion ? this.needed : output;
    const renamed = ([side, own]: Branch): string => {
      const items = own.map((column, i) => `${columnSql(column)} AS ${columnSql(columns[i])}`);
      return `${selectList(items)} FROM (${this.input(side, own, this.ordered && isUnion)})`;
    };
    if (isUnion) return unionOf(unionBranches(node, columns, (below) => this.query.isCached(below)).map(renamed));
    const [first, second] = [left, right].map((side) => renamed([side, side.output]));
    const combined = `(${first}) ${operation.toUpperCase()}${all ? " ALL" : ""} (${second})`;
    return `${this.select} FROM (${combined})${orderBy(this.ordered ? output.map(columnSql).map(ascending) : [])}`;
  }
}
