import { ROWS } from "../rows/index.js";
import { Contestant } from "./contestant.js";

/** A peer slower than this runs once. */
const SLOW_SECONDS = 30;
const RUN_CAP_SECONDS = 600;
const PREPARE_CAP_SECONDS = 600;

const median = (values) => {
  const sorted = values.toSorted((left, right) => left - right);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
};

/** The JavaScript peers would take hours. The others may finish, since our model is judged against theirs. */
const capSeconds = (peer, ourSeconds = RUN_CAP_SECONDS) =>
  peer.needsInstall ? Math.max(10, 2 * ourSeconds) : RUN_CAP_SECONDS;

/** One contestant's runs of one row. */
class Series {
  times = [];
  figures = {};
  isOver = false;

  constructor(entry, job) {
    Object.assign(this, { entry, job });
  }

  async prepare() {
    this.contestant = new Contestant(this.entry, this.job);
    const prepared = await this.contestant.ask("prepare", PREPARE_CAP_SECONDS);
    if (!prepared) throw new Error(`it took over ${PREPARE_CAP_SECONDS} s to load its data and warm up.`);
    this.figures.version = prepared.version;
  }

  async runOnce(cap) {
    const run = await this.contestant.ask("run", cap);
    const cpu = run?.cpuSeconds === undefined ? "" : ` (${run.cpuSeconds.toFixed(2)} s of CPU)`;
    this.lastRun = run ? `${run.seconds.toPrecision(3)} s${cpu}` : `over ${cap.toPrecision(3)} s`;
    this.figures.peakBytes ??= this.contestant.peakBytes;
    if (!run) {
      if (this.times.length === 0)
        Object.assign(this.figures, { seconds: cap / (this.entry.calls ?? 1), capped: true });
      return this.end();
    }
    this.times.push(run.seconds / (this.entry.calls ?? 1));
    Object.assign(this.figures, run, { seconds: median(this.times), times: this.times });
    this.figures.quality ??= (await this.contestant.ask("judge")).quality;
  }

  end() {
    this.isOver = true;
    this.contestant?.kill();
  }
}

const ourFigures = new Map();
const keyOf = (name, { scale, threads }) => `${name} ${scale} ${threads}`;
/** A row that lies near a target asks for more runs. */
const runsOf = (name, { runs }) => runs ?? ROWS[name].runs ?? 3;
const ourEntry = (name) => ROWS[name].ours ?? { runtime: "node", module: `rows/${name}.js`, function: "ours" };

/** Runs a row's contestants in turn, `runs` times over, and gives each one's figures. */
export async function measureRow(name, options) {
  const { scale, threads, only, profile } = options;
  const files = await ROWS[name].files(scale);
  const field = Object.entries({ ours: ourEntry(name), ...ROWS[name].peers })
    .filter(([who]) => only?.includes(who) ?? true)
    .map(([who, entry]) => [who, new Series(entry, { files, threads, profile: profile && who === "ours" })]);
  const figures = Object.fromEntries(field.map(([who, series]) => [who, series.figures]));
  /** A peer that fails drops out, and the others go on. */
  const attempt = (who, series, step) =>
    step.catch((error) => {
      if (who === "ours") throw error;
      if (series.isOver) return;
      console.error(`${name}, ${who} failed: ${error.message}`);
      process.exitCode = 1;
      series.figures.failed = true;
      series.end();
    });
  try {
    console.error(`${name}: loading and warming up…`);
    await Promise.all(field.map(([who, series]) => attempt(who, series, series.prepare())));
    for (let round = 0; round < runsOf(name, options); round++) {
      for (const [who, series] of field.filter(([, { isOver }]) => !isOver)) {
        const cap = who === "ours" ? undefined : (options.cap ?? capSeconds(series.entry, figures.ours?.seconds));
        await attempt(who, series, series.runOnce(cap));
        if (!series.figures.failed) console.error(`${name}, ${who}: ${series.lastRun}`);
        if (who !== "ours" && series.figures.seconds * (series.entry.calls ?? 1) > SLOW_SECONDS) series.end();
      }
    }
  } finally {
    for (const [, series] of field) series.end();
  }
  if (figures.ours?.profile) console.error(figures.ours.profile);
  if (figures.ours) ourFigures.set(keyOf(name, options), { ...figures.ours, files });
  return figures;
}

/** Our figures for a row: those already measured by this command, or else those of one new run. */
export async function measureOurs(name, options) {
  if (!ourFigures.has(keyOf(name, options))) await measureRow(name, { ...options, runs: 1, only: ["ours"] });
  return ourFigures.get(keyOf(name, options));
}

/** Our figures for a row under each of `variants`, such as `{ threads: 1 }`. They take turns, as peers do. */
export async function compareOurs(name, variants, options) {
  const field = [];
  try {
    for (const variant of variants) {
      const { scale, threads } = { ...options, ...variant };
      field.push(new Series(ourEntry(name), { files: await ROWS[name].files(scale), threads }));
      await field.at(-1).prepare();
    }
    for (let round = 0; round < runsOf(name, options); round++) {
      for (const [at, series] of field.entries()) {
        await series.runOnce();
        console.error(`${name}, ${Object.entries(variants[at]).flat().join(" ")}: ${series.lastRun}`);
      }
    }
    return field.map(({ figures }) => figures);
  } finally {
    for (const series of field) series.end();
  }
}
