// HiGHS reads our LP files and must find the optima that the method exact proves.

import loadHighs from "highs";
import { changeover, generate, solve } from "../command.js";
import { heading, row, seeds } from "./figures.js";

const KINDS = [
  ["sequence", "alternatives", { activities: 8, windows: "loose" }],
  ["sequence", "alternatives", { activities: 8, windows: "tight" }],
  ["sequence", "setups", { activities: 6, machines: 2, units: 2 }],
  ["time", "project", { activities: 8, resources: 2, modes: 3 }],
  ["time", "dips", { activities: 6, percent: 10 }],
  ["time", "locations", { activities: 6, locations: 2 }],
  ["time", "interruptions", { activities: 5, restart: 1 }],
];

export async function highs({ sample = 10 }) {
  const solver = await loadHighs();
  heading("formulation", "instances", "same optimum", "both infeasible", "unfinished", "differ");
  for (const [formulation, kind, options] of KINDS) {
    const verdicts = seeds(sample).map((seed) => {
      const instance = generate(kind, { ...options, seed });
      const file = changeover(["convert", "-", "--to", "lp", "--formulation", formulation], instance);
      return compare(solver.solve(file, { time_limit: 10, mip_rel_gap: 0 }), solve(instance, "exact"));
    });
    if (verdicts.includes("differ")) process.exitCode = 1;
    const counts = ["same", "infeasible", "unfinished", "differ"].map((one) => verdicts.filter((verdict) => verdict === one).length);
    row(formulation, `${kind} ${Object.entries(options).map(([name, value]) => `--${name} ${value}`).join(" ")}`, counts);
  }
}

function compare(theirs, ours) {
  if (theirs.Status === "Time limit reached" || !["optimal", "infeasible"].includes(ours.status)) return "unfinished";
  if (ours.status === "infeasible") return theirs.Status === "Infeasible" ? "infeasible" : "differ";
  return theirs.Status === "Optimal" && Math.round(theirs.ObjectiveValue) === ours.bound ? "same" : "differ";
}
