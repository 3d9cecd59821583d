// Joins a build's style sheets into one, because the first picture waits for each request.

import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const JOINED = "styles.css";
const LINK = /<link rel="stylesheet" href="\.\/([^"]+)"\/>\s*/g;

/** @param {string} site @param {string} page the name of the file that links them */
export function joinStyles(site, page) {
  const html = readFileSync(join(site, page), "utf8");
  const sheets = [...html.matchAll(LINK)].map(([, name]) => join(site, name));
  const styles = sheets.map((path) => readFileSync(path, "utf8")).join("\n");
  sheets.forEach((path) => rmSync(path));
  writeFileSync(join(site, JOINED), styles);
  const link = `<link rel="stylesheet" href="./${JOINED}"/>`;
  writeFileSync(join(site, page), html.replaceAll(LINK, "").replace("</head>", `${link}\n</head>`));
}
