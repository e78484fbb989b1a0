/** The summed weight of each label, for labels that are whole numbers from 0. */
export function classWeightsOf(parts: readonly { labels: Float64Array; weights?: Float64Array }[]): number[] {
  const totals: number[] = [];
  for (const { labels, weights } of parts) {
    for (let row = 0; row < labels.length; row++) {
      const label = labels[row] | 0;
      while (totals.length <= label) totals.push(0);
      totals[label] += weights ? weights[row] : 1;
    }
  }
  return totals;
}
