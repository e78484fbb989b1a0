import { compareOurs } from "../harness/measure.js";
import { rounded } from "../harness/report.js";

const [MOST_TIME, MOST_MEMORY] = [12, 10];

export async function growth(options) {
  const lines = [];
  for (const name of ["frame", "logistic", "text", "forest", "boosting", "als", "kmeans"]) {
    const [tenth, whole] = await compareOurs(name, [{ scale: options.scale / 10 }, { scale: options.scale }], options);
    const [time, memory] = [whole.seconds / tenth.seconds, whole.peakBytes / tenth.peakBytes];
    lines.push({
      work: `${name}, against a tenth of its rows`,
      measured: `time × ${rounded(time)}, memory × ${rounded(memory)}`,
      target: `≤ ${MOST_TIME}, ≤ ${MOST_MEMORY}`,
      met: time <= MOST_TIME && memory <= MOST_MEMORY,
    });
  }
  return lines;
}
