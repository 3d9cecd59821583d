// Tables 1 and 2 of Hanzálek, Čapek and Šůcha.

import { basename } from "node:path";
import { convert, files, generate, solve } from "../command.js";
import { heading, mean, percentAbove, row, seeds } from "./figures.js";

// Both methods stop by themselves long before this. With a count in place of a time limit, a busy machine gives the same figures.
const UNHURRIED = { iterations: 1_000_000 };

export function alternatives({ sample = 20 }) {
  heading("shape", "n", "windows", "proved impossible %", "feasible %, IRSA / STOAL", "setup, IRSA / STOAL", "ms, IRSA / STOAL", "STOAL saves %");
  for (const shape of ["framed", "wide", "deep"]) {
    for (const windows of ["loose", "medium", "tight"]) {
      for (const activities of [20, 50, 100, 200]) {
        const instances = seeds(sample).map((seed) => generate("alternatives", { activities, windows, shape, seed }));
        row(shape, activities, windows, compare(instances));
      }
    }
  }
}

function compare(instances) {
  const pairs = instances.map((instance) => [solve(instance, "irsa", UNHURRIED), solve(instance, "stoal", UNHURRIED)]);
  const unsolved = instances.filter((_, index) => pairs[index].every((result) => !result.values));
  const impossible = unsolved.filter((instance) => solve(instance, "exact", { iterations: 1000 }).status === "infeasible");
  const solvedByBoth = pairs.filter((pair) => pair.every((result) => result.values));
  const means = (some, measure) => [0, 1].map((method) => mean(some.map((pair) => measure(pair[method]))));
  const setups = means(solvedByBoth, (result) => result.values.setup);
  const columns = [means(pairs, (result) => (result.values ? 100 : 0)), setups, means(pairs, (result) => 1000 * result.seconds)];
  const cells = columns.map((pair) => pair.map(Math.round).join(" / "));
  return [Math.round((100 * impossible.length) / instances.length), ...cells, (-percentAbove(setups[1], setups[0])).toFixed(1)];
}

// The paper's reference minimises the makespan first and setup time second; here auto does.
export function tradeOff({ data }) {
  heading("instance", "makespan first: setup, makespan", "STOAL: setup, makespan", "setup saved %", "makespan lost %");
  for (const file of files(data, "jobshop-setups", /\.dat$/)) {
    const instance = convert(file);
    const quick = solve(instance, "auto", { objective: "makespan,setup", seconds: 10 }).values;
    const thrifty = solve(instance, "stoal", { objective: "setup" }).values;
    row(
      basename(file, ".dat"),
      [quick, thrifty].map((values) => `${values.setup}, ${values.makespan}`),
      (-percentAbove(thrifty.setup, quick.setup)).toFixed(1),
      percentAbove(thrifty.makespan, quick.makespan).toFixed(1),
    );
  }
}
