// The priority rules in both schemes, on PSPLIB's j30.

import { convert, files, solve } from "../command.js";
import { heading, makespan, mean, percentAbove, row } from "./figures.js";

export function rules({ data, sample }) {
  const instances = files(data, "j30", /\.sm$/, sample).map(convert);
  const references = instances.map((instance) => solve(instance, "exact", { iterations: 20_000 }));
  const proved = references.filter((result) => result.status === "optimal").length;
  console.log(`Mean % above exact on ${instances.length} instances, ${proved} of them proved\n`);
  heading("rule", "serial", "parallel", "serial, improved", "parallel, improved");
  for (const rule of ["lft", "lst", "slack", "spt", "lpt", "mts", "grpw", "random"]) {
    const gap = (method, improve) =>
      mean(
        instances.map((instance, index) =>
          percentAbove(makespan(solve(instance, method, { set: { rule, improve } })), makespan(references[index])),
        ),
      ).toFixed(1);
    row(rule, gap("serial", false), gap("parallel", false), gap("serial", true), gap("parallel", true));
  }
}
