// A build's last step. Moves a build's files into a folder named after their content, so that neither a
// cache nor a redeploy can pair files of two builds, and lists them for the service worker.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { joinStyles } from "./join-styles.js";

const PAGE = "index.html";
const SERVICE_WORKER = "service-worker.js";

const site = process.env.TRUNK_STAGING_DIR;
if (!site) throw new Error("A build runs this script; use scripts/build.");

/**
 * @param {string} path
 * @param {[string, string][]} replacements each of which must apply
 */
function rewrite(path, replacements) {
  let text = readFileSync(path, "utf8");
  for (const [from, to] of replacements) {
    if (!text.includes(from)) throw new Error(`${path} lacks ${from}`);
    text = text.replaceAll(from, to);
  }
  writeFileSync(path, text);
}

joinStyles(site, PAGE);

const all = readdirSync(site).sort();
const hash = all.reduce((hash, name) => hash.update(name).update(readFileSync(join(site, name))), createHash("sha256"));
const build = `build-${hash.digest("hex").slice(0, 12)}`;
const files = all.filter((name) => name !== PAGE && name !== SERVICE_WORKER);

mkdirSync(join(site, build));
for (const name of files) renameSync(join(site, name), join(site, build, name));

rewrite(join(site, PAGE), [['="./', `="./${build}/`]]);
rewrite(join(site, SERVICE_WORKER), [
  ['BUILD = ""', `BUILD = "${build}"`],
  ["FILES = []", `FILES = ${JSON.stringify(files.map((name) => `${build}/${name}`))}`],
]);
