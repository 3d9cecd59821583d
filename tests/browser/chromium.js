import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The browser that $CHROMIUM names, or else the one on PATH. */
export function chromiumPath() {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const found = process.env.CHROMIUM || onPath.find((path) => existsSync(path));
  if (!found) throw new Error("No Chromium found: run scripts/setup --tests, or set CHROMIUM to its path.");
  return found;
}
