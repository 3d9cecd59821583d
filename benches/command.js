// Runs the `changeover` command: the one that CHANGEOVER names, or else a fresh release build.

import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
let program = process.env.CHANGEOVER;

export function changeover(words, input) {
  if (!program) {
    execFileSync("cargo", ["build", "--release", "--quiet"], { cwd: root, stdio: "inherit" });
    program = join(root, "target/release/changeover");
  }
  return execFileSync(program, words.map(String), { input, encoding: "utf8", maxBuffer: 1 << 28, stdio: "pipe" });
}

const flags = (options) => Object.entries(options).flatMap(([name, value]) => [`--${name}`, value]);

export const generate = (kind, options) => changeover(["generate", kind, ...flags(options)]);

export const convert = (file) => changeover(["convert", file, "--to", "json"]);

/** The value under the instance's first objective, which may be a weighted sum. */
export function firstValue({ objective: [first] = ["makespan"] }, values) {
  const terms = Object.entries(typeof first === "string" ? { [first]: 1 } : first);
  return terms.reduce((sum, [name, factor]) => sum + factor * values[name], 0);
}

/** The result, with the `seconds` that the whole command took. `set` holds the method's own settings. */
export function solve(instance, method, { set = {}, ...options } = {}) {
  const settings = Object.entries(set).flatMap(([name, value]) => ["--set", `${name}=${value}`]);
  const words = ["solve", "-", "--json", "--method", method, ...flags({ threads: 1, ...options }), ...settings];
  const began = performance.now();
  const result = JSON.parse(changeover(words, instance));
  return { ...result, seconds: (performance.now() - began) / 1000 };
}

/** The paths of a benchmark set's files that match, or `count` of them, evenly spread. */
export function files(data, set, pattern, count = Infinity) {
  const folder = join(data ?? "", set);
  if (!data || !existsSync(folder)) {
    console.error(`This experiment needs a DATA folder that holds ${set}/.`);
    process.exit(2);
  }
  const names = readdirSync(folder).filter((name) => pattern.test(name));
  names.sort((one, other) => one.localeCompare(other, "en", { numeric: true }));
  const taken = Math.min(count, names.length);
  return Array.from({ length: taken }, (_, index) => join(folder, names[Math.floor((index * names.length) / taken)]));
}
