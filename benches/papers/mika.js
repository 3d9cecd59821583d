// Table 8 of Mika, Waligóra and Węglarz, and the distance from proved optima.

import { files, generate, solve } from "../command.js";
import { heading, makespan, mean, percentAbove, row } from "./figures.js";

const METHODS = ["tabu", "multistart", "sampling"];
const LOCATIONS = { 10: [2, 3], 20: [2, 5], 30: [2, 5] };

export function locations({ data, sample = 12 }) {
  heading("n", "L", "instances", "proved", "method", "times best %", "ARD %", "MRD %", "above optimum %");
  for (const [size, counts] of Object.entries(LOCATIONS)) {
    for (const count of counts) {
      const trials = files(data, `mm-j${size}`, /\.mm$/, sample).flatMap((file, seed) => trial(file, count, seed));
      const proved = trials.filter(({ exact }) => exact.status === "optimal");
      METHODS.forEach((method, index) => {
        const deviations = trials.map(({ results }) => percentAbove(makespan(results[index]), Math.min(...results.map(makespan))));
        const gaps = proved.map(({ results, exact }) => percentAbove(makespan(results[index]), makespan(exact)));
        const figures = [mean(deviations), Math.max(...deviations), mean(gaps)];
        const wins = Math.round(mean(deviations.map((deviation) => (deviation === 0 ? 100 : 0))));
        row(size, count, trials.length, proved.length, method, wins, figures.map((figure) => figure.toFixed(2)));
      });
    }
  }
}

// As in the paper, an instance in which some activity fits nowhere is left out.
function trial(file, count, seed) {
  const instance = generate("locations", { vary: file, locations: count, seed });
  const exact = solve(instance, "exact", { iterations: 5000 });
  if (exact.status === "infeasible") return [];
  // The methods stop by themselves, at the paper's 12,000 solutions per activity.
  return [{ exact, results: METHODS.map((method) => solve(instance, method, { iterations: 1_000_000 })) }];
}
