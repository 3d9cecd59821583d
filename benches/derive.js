// Makes a benchmark folder from another, by adding a rule to each instance.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { convert, firstValue, solve } from "./command.js";
import { references } from "./references.js";
import { BINDING, HARMLESS } from "./rules.js";

const USAGE = `usage: node benches/derive.js RULE FOLDER NEW_FOLDER [--every N] [--seconds S]
These keep the folder's references: ${Object.keys(HARMLESS).join(", ")}.
These take the native command's result after S seconds on two threads: ${Object.keys(BINDING).join(", ")}.`;

const { values: options, positionals: [rule, folder, target] } = parseArgs({
  allowPositionals: true,
  options: { every: { type: "string", default: "1" }, seconds: { type: "string", default: "60" } },
});
const change = HARMLESS[rule] ?? BINDING[rule];
if (!change || !target) {
  console.error(USAGE);
  process.exit(2);
}

mkdirSync(target, { recursive: true });
const rows = references(folder, Number(options.every)).map(({ name, lower, upper }) => {
  const instance = JSON.parse(convert(join(folder, name)));
  const translate = change(instance, upper);
  const text = JSON.stringify(instance);
  writeFileSync(join(target, `${name}.json`), text);
  if (rule in HARMLESS) return `${name}.json,${[lower, upper].map(typeof translate === "function" ? translate : Number)}\n`;
  const { bound, values } = solve(text, "auto", { seconds: options.seconds, threads: 2, seed: 1 });
  return `${name}.json,${bound},${firstValue(instance, values)}\n`;
});
writeFileSync(join(target, "reference.csv"), `instance,lower,upper\n${rows.join("")}`);
