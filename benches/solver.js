// Solves benchmark folders with `auto` in Chromium, from dist/, and with peers in the same run.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { changeover, convert, firstValue } from "./command.js";
import { commandPeer, pyJobShop } from "./peers.js";
import { references } from "./references.js";
import { withTab } from "./tab.js";

const USAGE = `usage: node benches/solver.js FOLDER... [--peer COMMAND] [--pyjobshop COMMAND] [--seconds S] [--peer-seconds S] [--threads N] [--every N] [--each]
Each folder has a reference.csv with the columns instance, lower and upper.
The peer is run as COMMAND INSTANCE.json --seconds S --workers N, and prints a result as JSON.`;

const { values: options, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: {
    peer: { type: "string" },
    pyjobshop: { type: "string" },
    seconds: { type: "string", default: "1" },
    "peer-seconds": { type: "string" },
    threads: { type: "string", default: "2" },
    every: { type: "string", default: "1" },
    each: { type: "boolean", default: false },
  },
});

/** @typedef {{ status: string, value?: number, bound?: number }} Answer */
/** @typedef {import("./references.js").Reference} Reference */

/** Has the schedule checked, which throws if it breaks a rule.
 * @param {string} instanceFile @param {any} instance @param {any} result @returns {Answer} */
function checked(instanceFile, instance, result) {
  if (result.schedule) {
    writeFileSync(`${instanceFile}.result`, JSON.stringify({ ...result, seconds: undefined }));
    changeover(["check", instanceFile, `${instanceFile}.result`]);
  }
  return { status: result.status, value: result.values && firstValue(instance, result.values), bound: result.bound };
}

/** @param {Answer} answer @param {Reference} known */
function contradicts({ status, value, bound = -Infinity }, { lower, upper }) {
  if (Number.isNaN(upper)) return value !== undefined;
  return status === "infeasible" || bound > upper || (value ?? lower) < lower;
}

/** The gap is averaged over the files on which all solvers have a schedule.
 * @param {{ known: Reference, answers: Answer[] }[]} rows @param {number} solver */
function summary(rows, solver) {
  const count = (/** @type {(answer: Answer, known: Reference) => boolean} */ test) =>
    rows.filter(({ known, answers }) => test(answers[solver], known)).length;
  const common = rows.filter(({ answers }) => answers.every((answer) => answer.value !== undefined));
  const sum = (/** @type {number[]} */ numbers) => numbers.reduce((sum, number) => sum + number, 0);
  const excesses = common.map(({ known, answers }) => Number(answers[solver].value) - known.upper);
  return {
    gap: sum(excesses.map((excess, index) => (100 * excess) / Math.max(1, Math.abs(common[index].known.upper)))) / common.length,
    total: (100 * sum(excesses)) / sum(common.map(({ known }) => Math.abs(known.upper))),
    reached: count((answer, known) => Number(answer.value) <= known.upper),
    proved: count((answer) => ["optimal", "infeasible"].includes(answer.status)),
    missed: count((answer, known) => answer.value === undefined && !Number.isNaN(known.upper)),
    contradictions: count(contradicts),
  };
}

const budget = { seconds: Number(options.seconds), threads: Number(options.threads) };
const peerBudget = { ...budget, seconds: Number(options["peer-seconds"] ?? options.seconds) };
const peers = Object.entries({ peer: commandPeer, pyjobshop: pyJobShop })
  .filter(([name]) => options[name])
  .map(([name, make]) => ({ name, solve: make(options[name]) }));

/** @param {Function} solve @param {string} folder @param {string} scratch */
async function measure(solve, folder, scratch) {
  const rows = [];
  for (const known of references(folder, Number(options.every))) {
    const [original, json] = [join(folder, known.name), join(scratch, "instance.json")];
    const text = convert(original);
    writeFileSync(json, text);
    const results = [await solve(text, budget), ...peers.map((peer) => peer.solve({ original, json }, peerBudget))];
    const answers = results.map((result) => checked(json, JSON.parse(text), result));
    if (options.each) console.error(known.name, known.upper, ...answers.map(({ status, value, bound }) => `${status}:${value}≥${bound}`));
    rows.push({ known, answers });
  }
  const summaries = rows[0].answers.map((_, solver) => summary(rows, solver));
  const cells = summaries.map(({ gap, total, reached, proved, missed, contradictions }, solver) => [
    `${gap.toFixed(2)}% | ${total.toFixed(2)}% | ${reached} | ${proved} | ${missed}${contradictions ? ` (${contradictions} CONTRADICT the reference)` : ""}`,
    ...(solver === 0 ? [] : [gap > 0 ? (summaries[0].gap / gap).toFixed(2) : "–"]),
  ]);
  console.log(`| ${basename(folder)} | ${rows.length} | ${cells.flat().join(" | ")} |`);
}

if (folders.length === 0) {
  console.error(USAGE);
  process.exit(2);
}
const scratch = mkdtempSync(join(tmpdir(), "changeover-bench-"));
try {
  console.log(`| set | files | gap | in total | reached | proved | missed |${peers.map(({ name }) => ` ${name}'s gap | in total | reached | proved | missed | ratio of gaps |`).join("")}`);
  await withTab(async (solve) => {
    for (const folder of folders) await measure(solve, folder, scratch);
  });
} finally {
  rmSync(scratch, { recursive: true });
}
