import { ROWS } from "../rows/index.js";

export const rounded = (value) => String(Number(value.toPrecision(3)));
export const megabytes = (bytes) => `${Math.round(bytes / 1e6).toLocaleString("en")} MB`;

const table = (header, lines) =>
  lines.length === 0
    ? []
    : [[header, header.map(() => "---"), ...lines].map((cells) => `| ${cells.join(" | ")} |`).join("\n")];
const hasTime = (figures) => figures?.seconds !== undefined;
const duration = (seconds) => (seconds < 0.001 ? `${rounded(seconds * 1e6)} µs` : `${rounded(seconds)} s`);
const time = ({ seconds, capped }) => (seconds === undefined ? "failed" : `${capped ? "> " : ""}${duration(seconds)}`);

/** Whether our result is worse than a peer's by more than the row allows. */
function isWorse({ better, tolerance }, ours, theirs) {
  if (theirs === undefined) return false;
  const excess = (ours - theirs) / Math.abs(theirs);
  return !({ lower: excess, higher: -excess, equal: Math.abs(excess) }[better] <= tolerance);
}

function summaryLine(name, figures) {
  const { work, peers, quality } = ROWS[name];
  const { ours } = figures;
  const cells = { faster: "", native: "" };
  const verdicts = [];
  for (const [who, { timesFaster, timeRatio }] of Object.entries(peers)) {
    if (!(timesFaster || timeRatio) || !hasTime(figures[who])) continue;
    const { seconds, capped } = figures[who];
    const ratio = ours.seconds / seconds;
    if (timesFaster) cells.faster = `${capped ? "> " : ""}${rounded(1 / ratio)} (${timesFaster})`;
    else cells.native = `${capped ? "< " : ""}${rounded(ratio)} (${timeRatio}) ${who}`;
    if (isWorse(quality, ours.quality, figures[who].quality)) verdicts.push(`worse result than ${who}`);
    else verdicts.push(ratio <= (timeRatio ?? 1 / timesFaster) ? "" : `short against ${who}`);
  }
  const isComplete =
    verdicts.length === Object.values(peers).filter((peer) => peer.timesFaster || peer.timeRatio).length;
  const verdict = verdicts.filter(Boolean).join("; ") || (isComplete ? "met" : "a peer is missing");
  return [name, work, time(ours), cells.faster, cells.native, verdict];
}

function detailLines(name, figures) {
  return Object.entries(figures).map(([who, own]) => [
    name,
    who === "ours" ? "flintlab" : `${who} ${own.version ?? ""}`.trim(),
    time(own),
    own.times?.length ?? 1,
    own.peakBytes ? `${own.capped ? "> " : ""}${megabytes(own.peakBytes)}` : "",
    own.quality === undefined ? "" : `${ROWS[name].quality.name} ${Number(own.quality?.toPrecision(6))}`,
  ]);
}

export function markdownReport({ machine, scale, threads, rows, checks }) {
  const measured = Object.keys(ROWS).flatMap((name) => (rows[name] ? [[name, rows[name]]] : []));
  const scaleNote = scale === 1 ? "" : `; ${scale} times the stated rows, at which the targets need not hold`;
  return [
    `${machine}; ${threads} threads${scaleNote}. Targets are in brackets.`,
    ...table(
      ["Name", "Work", "Our time", "Times faster than Spark", "Our time ÷ the native peer's", "Targets"],
      measured.filter(([, { ours }]) => ours).map(([name, figures]) => summaryLine(name, figures)),
    ),
    ...table(
      ["Name", "Library", "Median time", "Runs", "Peak memory", "Quality"],
      measured.flatMap(([name, figures]) => detailLines(name, figures)),
    ),
    ...table(
      ["Check", "Work", "Measured", "Target", "Met"],
      Object.entries(checks).flatMap(([name, lines]) =>
        lines.map(({ work, measured, target, met }) => [name, work, measured, target, met ? "yes" : "no"]),
      ),
    ),
  ].join("\n\n");
}
