// The problem of Afshar-Nadjafi and Majlesi: what restart time costs, and how the genetic algorithm is tuned.

import loadHighs from "highs";
import { generate, solve } from "../command.js";
import { heading, makespan, mean, percentAbove, row, seeds } from "./figures.js";
import { setsBound } from "./sets-bound.js";

export async function restarts({ sample = 30 }) {
  heading("restart", "mean makespan", "saved %", "proved", "genetic optimal", "above optimum %", "above bound %");
  const instance = (restart, seed) => generate("interruptions", { activities: 10, restart, seed });
  const withoutRestarts = (text) => JSON.stringify(JSON.parse(text), (name, value) => (name === "restart" ? undefined : value));
  const unbroken = seeds(sample).map((seed) => makespan(solve(withoutRestarts(instance(0, seed)), "exact", { seconds: 60 })));
  row("no interruption", mean(unbroken).toFixed(2), "", "", "", "", "");
  const solver = await loadHighs();
  const bounds = seeds(sample).map((seed) => setsBound(solver, JSON.parse(instance(0, seed))));
  for (const restart of [4, 2, 1, 0]) {
    const trials = seeds(sample).map((seed) => trial(instance(restart, seed), bounds[seed]));
    const proved = trials.filter(({ best, bound }) => best === bound);
    const gaps = (some) => some.map(({ genetic, bound }) => percentAbove(genetic, bound));
    row(
      restart,
      mean(trials.map(({ best }) => best)).toFixed(2),
      mean(trials.map(({ best }, seed) => -percentAbove(best, unbroken[seed]))).toFixed(2),
      `${proved.length} of ${sample}`,
      gaps(proved).filter((gap) => gap === 0).length,
      [proved, trials].map((some) => mean(gaps(some)).toFixed(2)),
    );
  }
}

function trial(instance, bound) {
  const genetic = makespan(solve(instance, "genetic", { seconds: 600 }));
  if (genetic < bound) throw new Error(`A schedule of ${genetic} refutes the bound ${bound}.`);
  if (genetic === bound) return { genetic, best: genetic, bound };
  const exact = solve(instance, "exact", { iterations: 20_000 });
  return { genetic, best: Math.min(genetic, makespan(exact)), bound: Math.max(bound, exact.bound) };
}

// Other seeds than those of `restarts`, and the same number of schedules for every setting.
export function tuning({ sample = 12 }) {
  const [populations, mutations] = [[20, 80, 320], [1, 3, 6]];
  const instances = seeds(sample).map((seed) => generate("interruptions", { activities: 20, restart: seed % 2, seed: 1000 + seed }));
  const makespans = (set) => instances.map((instance) => makespan(solve(instance, "genetic", { iterations: 40_000, set })));
  const grid = populations.map((population) => mutations.map((most) => makespans({ population, mutations: most, generations: 1e6 })));
  const best = instances.map((_, index) => Math.min(...grid.flat().map((found) => found[index])));
  const gap = (found) => mean(found.map((value, index) => percentAbove(value, best[index]))).toFixed(2);
  heading("population", mutations.map((most) => `up to ${most} mutations`));
  grid.forEach((cells, index) => row(populations[index], cells.map(gap)));
}
