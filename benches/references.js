// The reference.csv of a benchmark folder.

import { readFileSync } from "node:fs";
import { join } from "node:path";

/** @typedef {{ name: string, lower: number, upper: number }} Reference NaN where there is no schedule */

/** @param {string} folder @param {number} every @returns {Reference[]} */
export function references(folder, every) {
  const rows = readFileSync(join(folder, "reference.csv"), "utf8").trim().split(/\r?\n/).slice(1);
  return rows
    .map((row) => row.split(","))
    .map(([name, lower, upper]) => ({ name, lower: Number(lower), upper: Number(upper) }))
    .filter((_, index) => index % every === 0);
}
