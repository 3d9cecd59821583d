// Table 1 of Ősz and Hegyháti.

import { basename } from "node:path";
import { files, generate, solve } from "../command.js";
import { heading, makespan, row } from "./figures.js";

const PERCENTS = [0, 5, 10];

export function sgraph({ data }) {
  heading("instance", PERCENTS.flatMap((percent) => [`PR ${percent / 100}`, "ms"]));
  const totals = PERCENTS.map(() => 0);
  files(data, "mm-j10", /^j1039_\d+\.mm$/).forEach((file, seed) => {
    const cells = PERCENTS.flatMap((percent, column) => {
      const instance = generate("dips", { vary: file, percent, seed });
      const [ours, exact] = ["sgraph", "exact"].map((method) => solve(instance, method, { seconds: 60 }));
      const agree = [ours, exact].every((result) => result.status === "optimal") && makespan(ours) === makespan(exact);
      if (!agree) process.exitCode = 1;
      totals[column] += 1000 * ours.seconds;
      return [agree ? makespan(ours) : `${ours.status}, but exact is ${exact.status} or differs`, Math.round(1000 * ours.seconds)];
    });
    row(basename(file, ".mm"), cells);
  });
  row("all", totals.flatMap((total) => ["", Math.round(total)]));
}
