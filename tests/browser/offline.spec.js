import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { serve } from "../../scripts/static-server.js";
import { drop, fixture, nameField } from "./files.js";
import { button, expect, test, verdict, visit } from "./harness.js";

test.use({ serviceWorkers: "allow" });

const buildIn = (folder) => readdirSync(folder).find((name) => name.startsWith("build-"));

/** Waits until the service worker holds the whole of this build. */
function kept(page, build) {
  const isKept = async (build) => {
    const { scope, installing, waiting } = await navigator.serviceWorker.ready;
    const cacheName = (await caches.keys()).find((name) => name.endsWith(build));
    return Boolean(cacheName && (await caches.match(scope, { cacheName })) && !installing && !waiting && navigator.serviceWorker.controller);
  };
  return expect.poll(() => page.evaluate(isKept, build)).toBe(true);
}

/** Replaces the site in `folder` by another build of it, as a redeploy would. */
function redeploy(folder) {
  const old = buildIn("dist");
  rmSync(folder, { recursive: true });
  cpSync(join("dist", old), folder, { recursive: true });
  writeFileSync(join(folder, "index.html"), readFileSync("dist/index.html", "utf8").replaceAll(`${old}/`, ""));
  cpSync("www/service-worker.js", join(folder, "service-worker.js"));
  appendFileSync(join(folder, "start.js"), "window.isSecondBuild = true;");
  execFileSync("node", ["scripts/seal-site.js"], { env: { ...process.env, TRUNK_STAGING_DIR: folder } });
}

const foldersLoaded = (page) =>
  page.evaluate(() => [...new Set(performance.getEntriesByType("resource").map(({ name }) => name.split("/").at(-2)))]);

test("after one visit the page opens a link and a workbook, and solves, with the server gone", async ({ page, context }) => {
  const site = await serve({ prefix: "/class/" });
  await visit(page, site.url);
  await kept(page, buildIn("dist"));
  site.close();
  const later = await context.newPage();
  await visit(later, `${site.url}?from=mail#${fixture("version-1.link").toString().split("#")[1]}`);
  await expect(nameField(later)).toHaveValue("Two frames");
  await expect(verdict(later)).toContainText("Optimal");
  await drop(later, { "shed.ods": fixture("workbooks/shed.ods") });
  await button(later, "Import").click();
  await expect(nameField(later)).toHaveValue("shed");
});

test("the browser finds the page installable", async ({ playwright, launchOptions, site }, { outputDir }) => {
  // Nothing can be installed from a private profile.
  const context = await playwright.chromium.launchPersistentContext(outputDir, { ...launchOptions, serviceWorkers: "allow" });
  const page = await context.newPage();
  await visit(page, site.url);
  const browser = await context.newCDPSession(page);
  expect((await browser.send("Page.getAppManifest")).manifest.startUrl).toBe(site.url);
  expect((await browser.send("Page.getInstallabilityErrors")).installabilityErrors).toEqual([]);
  await context.close();
});

test("a redeploy mixes no builds: an open tab keeps its own, and a new one gets the new one, offline too", async ({ page, context }, { outputDir }) => {
  mkdirSync(outputDir, { recursive: true });
  cpSync("dist", outputDir, { recursive: true });
  const [site, first] = [await serve({ folder: outputDir }), buildIn(outputDir)];
  await visit(page, site.url);
  await kept(page, first);

  redeploy(outputDir);
  const [later, second] = [await context.newPage(), buildIn(outputDir)];
  expect(second).not.toBe(first);
  await visit(later, site.url);
  await later.evaluate(async () => (await navigator.serviceWorker.ready).update());
  await kept(later, second);
  site.close();

  const areAtHand = (names) => Promise.all(names.map(async (name) => (await fetch(name)).ok));
  const ofWorkers = ["start-worker.js", "worker.js", "worker_bg.wasm"].map((name) => `${first}/${name}`);
  expect(await page.evaluate(areAtHand, ofWorkers)).toEqual([true, true, true]);
  await later.reload();
  await expect(verdict(later)).toContainText("Optimal");
  expect(await later.evaluate(() => window.isSecondBuild)).toBe(true);
  expect([await foldersLoaded(page), await foldersLoaded(later)]).toEqual([[first], [second]]);
});
