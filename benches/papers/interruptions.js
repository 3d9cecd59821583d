// The problem of Afshar-Nadjafi and Majlesi: what restart time costs, and how the genetic algorithm is tuned.

import { generate, solve } from "./command.js";
import { heading, makespan, mean, percentAbove, row, seeds } from "./figures.js";

export function restarts({ sample = 30 }) {
  heading("restart", "proved", "mean optimum", "shorter than without interruption %", "genetic: above optimum %", "optimal", "s");
  const instances = (restart) => seeds(sample).map((seed) => generate("interruptions", { activities: 10, restart, seed }));
  const unbroken = seeds(sample).map((seed) => generate("project", { activities: 10, resources: 2, seed }));
  const whole = unbroken.map((instance) => makespan(solve(instance, "exact")));
  for (const restart of [0, 1, 2, 4]) {
    const trials = instances(restart).map((instance, seed) => ({
      whole: whole[seed],
      exact: solve(instance, "exact", { seconds: 3 }),
      genetic: solve(instance, "genetic"),
    }));
    const proved = trials.filter(({ exact }) => exact.status === "optimal");
    const gaps = proved.map(({ exact, genetic }) => percentAbove(makespan(genetic), makespan(exact)));
    const best = ({ exact, genetic }) => Math.min(makespan(exact), makespan(genetic));
    row(
      restart,
      `${proved.length} of ${sample}`,
      mean(trials.map(best)).toFixed(2),
      mean(trials.map((trial) => -percentAbove(best(trial), trial.whole))).toFixed(2),
      mean(gaps).toFixed(2),
      gaps.filter((gap) => gap === 0).length,
      mean(trials.map(({ genetic }) => genetic.seconds)).toFixed(2),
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
