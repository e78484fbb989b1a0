import { readdirSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { root } from "../../scripts/project.js";
import { CHECKS } from "../checks/index.js";
import { ROWS } from "../rows/index.js";

/** Measurements that stand alone and print their own figures. */
export const SCRIPTS = readdirSync(join(root, "bench"))
  .filter((file) => file.endsWith(".js") && file !== "run.js")
  .map((file) => file.slice(0, -".js".length));

const GROUPS = { rows: Object.keys(ROWS), checks: Object.keys(CHECKS) };
const CONTESTANTS = [...new Set(["ours", ...Object.values(ROWS).flatMap((row) => Object.keys(row.peers))])];

const USAGE = `Usage: npm run bench -- [NAME…] [options]

With no name, all rows and checks run.
  rows      ${GROUPS.rows.join(", ")}
  checks    ${GROUPS.checks.join(", ")}
  scripts   ${SCRIPTS.join(", ")} (one at a time, and only by name)

  --runs N       Timed runs of each contestant (3 to 7, by row). A peer that takes over 30 s runs once.
  --scale F      Multiplies the number of generated rows (1), down to 1,000. The targets are for full size.
  --threads N    Threads for every contestant (2).
  --only A,B     Some of: ${CONTESTANTS.join(", ")}.
  --cap SECONDS  Stops every peer there (600, but sooner for the JavaScript peers).
  --profile      Lists the functions in which our main thread spent its last run.
  --last         Prints the latest figures of each row at this --scale and --threads, without measuring.
  --markdown     Prints the tables of docs/performance.md (the default).
  --json         Prints the figures as JSON.

FLINTLAB_BENCH_CACHE names the folder for data and peers (.cache/bench).
FLINTLAB_BENCH_PYTHON names a Python that already has bench/peers/requirements.txt.`;

function refuse(problem) {
  console.error(`${problem}\n\n${USAGE}`);
  process.exit(2);
}

function parse(args) {
  const typed = (type, names) => Object.fromEntries(names.map((name) => [name, { type }]));
  const options = {
    ...typed("string", ["runs", "scale", "threads", "only", "cap"]),
    ...typed("boolean", ["profile", "last", "markdown", "json", "help"]),
  };
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    return refuse(error.message);
  }
}

export function readOptions(args) {
  const { values, positionals } = parse(args);
  if (values.help) {
    console.log(USAGE);
    process.exit(0);
  }
  const positive = (name, fallback, isValid, kind) => {
    if (values[name] === undefined) return fallback;
    const value = Number(values[name]);
    return value > 0 && isValid(value) ? value : refuse(`--${name} must be ${kind} above 0, but is "${values[name]}".`);
  };
  const names = (positionals.length > 0 ? positionals : Object.keys(GROUPS)).flatMap((name) => GROUPS[name] ?? name);
  for (const name of names) if (!(name in ROWS || name in CHECKS)) refuse(`No row or check is named "${name}".`);
  const only = values.only?.split(",");
  for (const name of only ?? []) if (!CONTESTANTS.includes(name)) refuse(`No contestant is named "${name}".`);
  for (const name of names.filter((name) => name in ROWS)) {
    const field = ["ours", ...Object.keys(ROWS[name].peers)];
    if (only && !field.some((who) => only.includes(who)))
      refuse(`--only leaves nothing to run in ${name}, whose contestants are ${field.join(", ")}.`);
  }
  return {
    ...values,
    names,
    only,
    runs: positive("runs", undefined, Number.isInteger, "a whole number"),
    threads: positive("threads", 2, Number.isInteger, "a whole number"),
    scale: positive("scale", 1, Number.isFinite, "a number"),
    cap: positive("cap", undefined, Number.isFinite, "a number"),
  };
}
