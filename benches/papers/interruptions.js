// The problem of Afshar-Nadjafi and Majlesi: what restart time costs, and how the genetic algorithm is tuned.

import { generate, solve } from "./command.js";
import { heading, makespan, mean, percentAbove, row, seeds } from "./figures.js";

export function restarts({ sample = 30 }) {
  heading("restart", "mean makespan", "saved by interrupting %", "proved", "genetic optimal", "above optimum %", "above bound %");
  const instance = (restart, seed) => generate("interruptions", { activities: 10, restart, seed });
  const withoutRestarts = (text) => JSON.stringify(JSON.parse(text), (name, value) => (name === "restart" ? undefined : value));
  const unbroken = seeds(sample).map((seed) => makespan(solve(withoutRestarts(instance(0, seed)), "exact")));
  row("no interruption", mean(unbroken).toFixed(2), "", "", "", "", "");
  for (const restart of [4, 2, 1, 0]) {
    const trials = seeds(sample).map((seed) => ({
      exact: solve(instance(restart, seed), "exact", { seconds: 2 }),
      genetic: makespan(solve(instance(restart, seed), "genetic")),
    }));
    const proved = trials.filter(({ exact }) => exact.status === "optimal");
    const gaps = (some) => some.map(({ exact, genetic }) => percentAbove(genetic, exact.bound));
    const best = trials.map(({ exact, genetic }) => Math.min(makespan(exact), genetic));
    row(
      restart,
      mean(best).toFixed(2),
      mean(best.map((value, seed) => -percentAbove(value, unbroken[seed]))).toFixed(2),
      `${proved.length} of ${sample}`,
      gaps(proved).filter((gap) => gap === 0).length,
      [proved, trials].map((some) => mean(gaps(some)).toFixed(2)),
    );
  }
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
