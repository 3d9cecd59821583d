import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The browser that an environment variable names, or else the first of these on PATH. */
export function findBrowser(variable, names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env[variable] || onPath.find((path) => existsSync(path));
  if (!found) throw new Error(`No ${names[0]} found: run scripts/setup --tests, or set ${variable} to its path.`);
  return found;
}

export const chromiumPath = () => findBrowser("CHROMIUM", ["chromium"]);
