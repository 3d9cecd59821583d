// Makes dist/ from compiled modules and the `data-trunk` links of index.html, as Trunk does but for
// wasm-opt. Compiling Trunk would be a third of a newcomer's first wait.
// Usage: node scripts/assemble-site.js FOLDER_OF_MODULES

import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";

const LINK = /<link data-trunk\s[^>]*>/g;
const SITE = "dist";
// A failure leaves the last site as it is.
const STAGING = "dist.staging";

const modules = process.argv[2];

/**
 * Adds what a link asks for, and returns what stands in its place.
 * @param {string} link
 */
function add(link) {
  const attributes = Object.fromEntries([...link.matchAll(/([\w-]+)="([^"]*)"/g)].map(([, name, value]) => [name, value]));
  const { rel, href } = attributes;
  if (rel === "rust") {
    const target = attributes["data-bindgen-target"] ?? (attributes["data-type"] === "worker" ? "no-modules" : "web");
    const module = join(modules, `${attributes["data-bin"]}.wasm`);
    execFileSync("wasm-bindgen", ["--no-typescript", "--target", target, "--out-dir", STAGING, module], { stdio: "inherit" });
    return "";
  }
  if (rel !== "css" && rel !== "copy-file") throw new Error(`Only Trunk knows what to do with ${link}`);
  copyFileSync(href, join(STAGING, basename(href)));
  return rel === "css" ? `<link rel="stylesheet" href="./${basename(href)}"/>` : "";
}

rmSync(STAGING, { recursive: true, force: true });
mkdirSync(STAGING);
writeFileSync(join(STAGING, "index.html"), readFileSync("index.html", "utf8").replace(LINK, add));
execFileSync(process.execPath, ["scripts/seal-site.js"], { stdio: "inherit", env: { ...process.env, TRUNK_STAGING_DIR: STAGING } });
rmSync(SITE, { recursive: true, force: true });
renameSync(STAGING, SITE);
