import { crc32, deflateRawSync, inflateRawSync } from "node:zlib";
import { alertWith, downloaded, fixture, rename, share } from "./files.js";
import { expect, instanceOn, open, test, verdict, visit } from "./harness.js";

const FROZEN = `./#${fixture("version-1.link").toString().trim().split("#")[1]}`;
const FRAMES = JSON.parse(fixture("version-1.json"));

/** A link made by the manual's description alone. */
function linkTo(content) {
  const packed = deflateRawSync(content);
  const bytes = Buffer.concat([Buffer.alloc(8), packed, Buffer.alloc(3 - ((8 + packed.length) % 3))]);
  bytes.writeUInt32LE(bytes.length, 0);
  bytes.writeUInt32LE(crc32(bytes.subarray(8)), 4);
  return `./#v1.${bytes.toString("base64url")}`;
}

test("Share copies a link that a fresh profile opens, solved; the address holds it until the first edit", async ({ page, context, browser }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await visit(page);
  await rename(page, "For the class");
  expect(page.url()).not.toContain("#");
  const link = await share(page);
  await expect(page.getByText("Link copied")).toBeVisible();
  await expect(page.getByText(`${link.length.toLocaleString("en")} characters`)).toBeVisible();
  expect([page.url(), await page.evaluate(() => navigator.clipboard.readText())]).toEqual([link, link]);

  const fresh = await browser.newPage();
  await visit(fresh, link);
  await expect(verdict(fresh)).toContainText("Optimal");
  expect(await instanceOn(fresh)).toEqual(await instanceOn(page));
  await fresh.close();

  await rename(page, "Changed");
  await expect(page).toHaveURL(link.split("#")[0]);
});

test("a link of more than 2,000 characters warns and offers a file", async ({ page }) => {
  await visit(page);
  await open(page, { name: "long", activities: Array.from({ length: 300 }, (_, index) => ({ id: `${crc32(`${index}`)}`, duration: 1 })) });
  expect((await share(page)).length).toBeGreaterThan(2000);
  await expect(alertWith(page, "may cut a link")).toBeVisible();
  expect(JSON.parse((await downloaded(page, "Save a file instead")).bytes)).toEqual(await instanceOn(page));
});

test("the frozen link opens, also percent-encoded, wrapped or followed by punctuation", async ({ page }) => {
  for (const link of [FROZEN, FROZEN.replace("v1.", "v1%2E"), FROZEN.replace(/.{72}/g, "$&%0D%0A "), `${FROZEN}).`]) {
    await page.goto("about:blank");
    await visit(page, link);
    expect(await instanceOn(page)).toEqual({ ...FRAMES, objective: ["cost"] });
  }
});

test("a link that cannot be trusted says why, and no example stands in for it", async ({ page }) => {
  const causes = [
    [FROZEN.slice(0, -40), "40 of its characters are missing"],
    [`${FROZEN.slice(0, 99)}x${FROZEN.slice(100)}`, "cut or altered"],
    [FROZEN.replace("v1.", "v7."), "newer Changeover"],
    [linkTo(" ".repeat(40e6)), "limit of 32 MB"],
  ];
  for (const [link, cause] of causes) {
    await page.goto("about:blank");
    await visit(page, link);
    await expect(alertWith(page, cause)).toBeVisible();
    expect((await instanceOn(page)).activities).toEqual([]);
  }
});

test("a link cannot ask for an unbounded solve", async ({ page }) => {
  await visit(page, linkTo(`{"settings": {"seconds": 1e7, "threads": 64}}\n${JSON.stringify(FRAMES)}`));
  const passedOn = Buffer.from((await share(page)).split("#v1.")[1], "base64url");
  expect(JSON.parse(inflateRawSync(passedOn.subarray(8)).toString().split("\n")[0]).settings).toMatchObject({ seconds: 60, threads: 4 });
});
