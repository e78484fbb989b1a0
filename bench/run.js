// `npm run bench`: times flintlab beside its peers. docs/performance.md gives the method.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { installAndBuild, root, runNode } from "../scripts/project.js";
import { CHECKS } from "./checks/index.js";
import { measureRow } from "./harness/measure.js";
import { readOptions, SCRIPTS } from "./harness/options.js";
import { markdownReport } from "./harness/report.js";
import { emptyResults, lastResults, rememberResults } from "./harness/results.js";
import { ROWS } from "./rows/index.js";

async function build() {
  if (existsSync(join(root, "node_modules")))
    runNode(join(root, "scripts", "build.js"), [], { stdio: ["ignore", 2, 2] });
  else await installAndBuild();
}

async function measureAll(options) {
  const results = emptyResults(options);
  for (const name of options.names) {
    try {
      if (name in ROWS) results.rows[name] = await measureRow(name, options);
      else results.checks[name] = await CHECKS[name](options);
      rememberResults(results, options);
    } catch (error) {
      console.error(`${name} failed: ${error.message}`);
      process.exitCode = 1;
    }
  }
  return results;
}

const [first, ...rest] = process.argv.slice(2);
if (SCRIPTS.includes(first)) {
  await build();
  runNode(join(root, "bench", `${first}.js`), rest);
} else {
  const options = readOptions(process.argv.slice(2));
  if (!options.last) await build();
  const results = options.last ? lastResults(options) : await measureAll(options);
  if (options.last && Object.keys({ ...results.rows, ...results.checks }).length === 0) {
    console.error(
      `No figures are kept for --scale ${options.scale} and --threads ${options.threads}. ` +
        "Measure a row first, without --only or --profile.",
    );
    process.exit(1);
  }
  console.log(options.json ? JSON.stringify(results, null, 2) : markdownReport(results));
}
