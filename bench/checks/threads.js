import { compareOurs } from "../harness/measure.js";
import { rounded } from "../harness/report.js";

const LEAST_SPEED_UP = 1.7;

export async function threads(options) {
  const lines = [];
  for (const name of ["forest", "boosting", "als", "kmeans"]) {
    const [one, two] = await compareOurs(name, [{ threads: 1 }, { threads: 2 }], options);
    const speedUp = one.seconds / two.seconds;
    lines.push({
      work: `${name}, two threads against one`,
      measured: `${rounded(speedUp)} times as fast`,
      target: `≥ ${LEAST_SPEED_UP}`,
      met: speedUp >= LEAST_SPEED_UP,
    });
  }
  return lines;
}
