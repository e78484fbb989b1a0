import { DenseVector, SparseVector, type Vector } from "../linalg/vector.js";
import type { ColumnData, ListColumn, NumberColumn, StructColumn } from "./batch.js";

/** A vector column's arrays, for loops that make no object a row. */
export interface VectorRows {
  readonly length: number;
  /** 1 for a dense row, 0 for a sparse one. */
  readonly dense: Int8Array;
  /** Set for sparse rows only; see `sizeAt`. */
  readonly sizes: Int32Array;
  /** Row `i` stores `values[valueOffsets[i], valueOffsets[i + 1])`. */
  readonly valueOffsets: Int32Array;
  readonly values: Float64Array;
  /** A sparse row's indices start at `indices[indexOffsets[i]]`. */
  readonly indexOffsets: Int32Array;
  readonly indices: Int32Array;
}

export function vectorRows(column: ColumnData): VectorRows {
  const [kinds, sizes, indices, values] = (column as StructColumn).children as [
    NumberColumn,
    NumberColumn,
    ListColumn,
    ListColumn,
  ];
  return {
    length: column.length,
    dense: kinds.values as Int8Array,
    sizes: sizes.values as Int32Array,
    valueOffsets: values.offsets,
    values: (values.items as NumberColumn).values as Float64Array,
    indexOffsets: indices.offsets,
    indices: (indices.items as NumberColumn).values as Int32Array,
  };
}

/** A run of the rows, which shares their storage. */
export function sliceVectorRows(rows: VectorRows, start: number, end: number): VectorRows {
  return {
    ...rows,
    length: end - start,
    dense: rows.dense.subarray(start, end),
    sizes: rows.sizes.subarray(start, end),
    valueOffsets: rows.valueOffsets.subarray(start, end + 1),
    indexOffsets: rows.indexOffsets.subarray(start, end + 1),
  };
}

export function sizeAt(rows: VectorRows, row: number): number {
  return rows.dense[row] ? rows.valueOffsets[row + 1] - rows.valueOffsets[row] : rows.sizes[row];
}

/** The vector in a row that is not null, sharing the column's storage. */
export function vectorAt(rows: VectorRows, row: number): Vector {
  const values = rows.values.subarray(rows.valueOffsets[row], rows.valueOffsets[row + 1]);
  if (rows.dense[row]) return new DenseVector(values);
  const start = rows.indexOffsets[row];
  return new SparseVector(rows.sizes[row], rows.indices.subarray(start, start + values.length), values);
}

export function vectorColumn(rows: VectorRows, nulls?: Uint8Array): StructColumn {
  const { length, dense } = rows;
  // Spark stores a dense row's size and indices as nulls.
  const denseAsNulls = new Uint8Array(dense.buffer, dense.byteOffset, length);
  const numbers = (values: NumberColumn["values"]): NumberColumn => ({
    layout: "number",
    length: values.length,
    values,
  });
  const children: ColumnData[] = [
    numbers(dense),
    { ...numbers(rows.sizes), nulls: denseAsNulls },
    { layout: "list", length, nulls: denseAsNulls, offsets: rows.indexOffsets, items: numbers(rows.indices) },
    { layout: "list", length, offsets: rows.valueOffsets, items: numbers(rows.values) },
  ];
  return { layout: "struct", length, nulls, children };
}

/** A column of `length` dense vectors of one width, laid end to end in `values`. */
export function denseVectorColumn(values: Float64Array, length: number, width: number): StructColumn {
  const valueOffsets = new Int32Array(length + 1);
  for (let row = 1; row <= length; row++) valueOffsets[row] = row * width;
  return vectorColumn({
    length,
    dense: new Int8Array(length).fill(1),
    sizes: new Int32Array(length),
    valueOffsets,
    values,
    indexOffsets: new Int32Array(length + 1),
    indices: new Int32Array(0),
  });
}

/** Packs vectors into a column. */
export function columnOfVectors(vectors: readonly (Vector | null | undefined)[], nulls?: Uint8Array): StructColumn {
  const { length } = vectors;
  const dense = new Int8Array(length);
  const sizes = new Int32Array(length);
  const valueOffsets = new Int32Array(length + 1);
  const indexOffsets = new Int32Array(length + 1);
  vectors.forEach((vector, row) => {
    const sparse = vector instanceof SparseVector;
    dense[row] = sparse ? 0 : 1;
    sizes[row] = sparse ? vector.size : 0;
    valueOffsets[row + 1] = valueOffsets[row] + (vector?.values.length ?? 0);
    indexOffsets[row + 1] = indexOffsets[row] + (sparse ? vector.indices.length : 0);
  });
  const values = new Float64Array(valueOffsets[length]);
  const indices = new Int32Array(indexOffsets[length]);
  vectors.forEach((vector, row) => {
    if (vector) values.set(vector.values, valueOffsets[row]);
    if (vector instanceof SparseVector) indices.set(vector.indices, indexOffsets[row]);
  });
  return vectorColumn({ length, dense, sizes, valueOffsets, values, indexOffsets, indices }, nulls);
}
