// Other solvers. Each is a function from a problem and a budget to a result in our format.

import { execFileSync } from "node:child_process";
import { extname } from "node:path";

function run(command, words) {
  const [program, ...first] = command.split(" ");
  return execFileSync(program, [...first, ...words.map(String)], { encoding: "utf8", maxBuffer: 1 << 28, stdio: "pipe" });
}

/** Any command that reads our JSON and prints a result. */
export const commandPeer = (command) => ({ json }, { seconds, threads }) =>
  JSON.parse(run(command, [json, "--seconds", seconds, "--workers", threads]));

const PYJOBSHOP_FORMATS = { ".sm": "psplib", ".mm": "psplib", ".rcp": "patterson", ".sch": "rcpsp_max", ".txt": "fjsplib" };

/** PyJobShop's own command. It reads the original file, and prints values but no schedule. */
export const pyJobShop = (command) => ({ original }, { seconds, threads }) => {
  const format = PYJOBSHOP_FORMATS[extname(original).toLowerCase()];
  const table = run(command, [original, "--instance_format", format, "--time_limit", seconds, "--num_workers_per_instance", threads]);
  const [, status, value, bound] = /^-.*\n(.*)/m.exec(table)[1].split(/ {2,}/);
  return { status: status.toLowerCase(), bound: Number(bound), values: value === "inf" ? undefined : { makespan: Number(value) } };
};
