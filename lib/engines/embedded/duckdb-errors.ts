import { FlintlabError } from "../../runtime/errors.js";

const ANSI_ADVICE = "or set spark.sql.ansi.enabled to false";

type Translation = readonly [pattern: RegExp, errorClass: string | undefined, message: (...parts: string[]) => string];

const TRANSLATIONS: readonly Translation[] = [
  [/^Invalid Input Error: \[([A-Z_.]+)\] (.*)/s, undefined, (_, message) => message],
  [
    /More than one row returned by a subquery/,
    "SCALAR_SUBQUERY_TOO_MANY_ROWS",
    () => "A subquery used as a value gave more than one row. Aggregate it, add LIMIT 1, or use IN.",
  ],
  [
    /Overflow in (\w+) of .*?\((.*)\)|Overflow in (\w+)/,
    "ARITHMETIC_OVERFLOW",
    (operation, operands, other) =>
      `The result of ${operation ?? other}${operands ? ` (${operands})` : ""} is too large for its type. ` +
      "Cast to a wider type first, such as bigint or double.",
  ],
  [
    /Conversion Error: .*? with value (\S+) can't be cast/,
    "CAST_OVERFLOW",
    (value) =>
      `The value ${value} is too large for the type that it is cast to. Use a wider type or try_cast, ${ANSI_ADVICE}.`,
  ],
  [
    /Conversion Error: Could not convert string ['"](.*)['"] to (\w+)/,
    "CAST_INVALID_INPUT",
    (value, type) =>
      `The text "${value}" cannot be read as ${type}. For null in its place, use try_cast, ${ANSI_ADVICE}.`,
  ],
  [
    /Map keys must be unique/,
    "DUPLICATED_MAP_KEY",
    () => "A map was given the same key twice. Remove the duplicates first.",
  ],
  [
    /Map keys can ?not be NULL/i,
    "NULL_MAP_KEY",
    () => "A map cannot have a null key. Filter out or replace the nulls first.",
  ],
  [
    /^Out of Memory Error: (.*)/,
    "UNABLE_TO_ACQUIRE_MEMORY",
    (detail) =>
      `The query needs more memory than it can have (${detail}). Select fewer columns, filter earlier, or raise spark.driver.memory.`,
  ],
  [
    /No files found that match the pattern "(.*?)"|Cannot open file "(.*?)": No such file/,
    "FAILED_READ_FILE",
    (pattern, path) => `The file ${pattern ?? path} has gone since the frame was made. Read it again.`,
  ],
  [
    /Max expression depth limit|memory exhausted/,
    undefined,
    () => "The plan is nested too deeply to run. Call localCheckpoint() on a frame partway along the chain.",
  ],
  [/^(?:Invalid Input|Conversion|Out of Range|IO|Not implemented) Error: (.*)/s, undefined, (message) => message],
];

/** DuckDB's error in Spark's terms, without the generated SQL that the user never wrote. */
export function translateError(error: unknown): unknown {
  if (!(error instanceof FlintlabError) || error.errorClass) return error;
  const text = error.message.replace(/\s*\n+LINE \d+:.*/s, "").replace(/ when casting from source column \w+/, "");
  for (const [index, [pattern, errorClass, message]] of TRANSLATIONS.entries()) {
    const parts = pattern.exec(text)?.slice(1);
    if (parts) return new FlintlabError(message(...parts), { errorClass: index === 0 ? parts[0] : errorClass });
  }
  return error;
}
