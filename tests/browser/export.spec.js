import { alertWith, downloaded, fileMenu, fixture } from "./files.js";
import { button, expect, instanceOn, open, test, verdict, visit } from "./harness.js";

const FRAMES = fixture("version-1.json").toString();
const SCRIPT = '<script>window.ran=1</script><img src=x onerror="window.ran=1">';

async function solved(page, instance) {
  await visit(page);
  await open(page, instance);
  await expect(verdict(page)).toContainText("Optimal");
}

const text = async (page, label) => (await downloaded(page, label)).bytes.toString();

test("the instance and its schedule are exported, and a lesser format first says what it would lose", async ({ page }) => {
  await solved(page, FRAMES);
  await fileMenu(page, "Export…");
  expect(await downloaded(page, "Instance as JSON")).toEqual({ name: "Two frames.json", bytes: Buffer.from(FRAMES) });
  expect(JSON.parse(await text(page, "Instance as Schema")).required).toEqual(["version", "activities"]);
  expect(JSON.parse(await text(page, "Schedule as JSON"))).toMatchObject({ status: "optimal", values: { setup: 1, makespan: 6 } });
  expect(await text(page, "Schedule as CSV")).toContain("\nweld,0,3,0,polish,north");
  await button(page, "Instance as PSPLIB").click();
  await expect(alertWith(page, "cannot hold alternative process plans")).toBeVisible();
  expect(await text(page, "Export the rest")).toContain("PRECEDENCE RELATIONS");
});

test("pictures are self-contained SVG, and PNG of the same shape with something drawn", async ({ page }) => {
  await solved(page, FRAMES);
  await fileMenu(page, "Export…");
  for (const picture of ["Gantt chart", "Network"]) {
    const svg = await text(page, `${picture} as SVG`);
    expect(svg).toContain("polish");
    expect(svg).not.toMatch(/var\(--|href=|class=/);
    const sources = [`data:image/svg+xml,${encodeURIComponent(svg)}`, `data:image/png;base64,${(await downloaded(page, `${picture} as PNG`)).bytes.toString("base64")}`];
    const [vector, raster] = await Promise.all(sources.map((source) => page.evaluate(measure, source)));
    expect(raster.width).toBeGreaterThan(2 * vector.width);
    expect(raster.width / raster.height).toBeCloseTo(vector.width / vector.height, 1);
    expect(raster.colours).toBeGreaterThan(10);
  }
});

async function measure(source) {
  const image = Object.assign(new Image(), { src: source });
  await image.decode();
  const { width, height } = image;
  const context = new OffscreenCanvas(width, height).getContext("2d");
  context.drawImage(image, 0, 0);
  return { width, height, colours: new Set(new Uint32Array(context.getImageData(0, 0, width, height).data.buffer)).size };
}

test("printing puts the whole network, chart and schedule in place of the page", async ({ page }) => {
  await solved(page, FRAMES);
  await page.emulateMedia({ media: "print" });
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await expect(page.getByRole("heading")).toHaveText(["Two frames", "Network", "Gantt chart", "Schedule"]);
  await expect(page.getByRole("row")).toHaveCount(5);
  await expect(page.getByRole("button")).toHaveCount(0);
});

test("text stays text in the page, on paper and in each export", async ({ page }) => {
  const ids = [SCRIPT, '=HYPERLINK("x")', "色\nEnd", "</text>&"];
  await solved(page, {
    name: SCRIPT,
    resources: [{ id: "@crew", capacity: 1 }],
    activities: ids.map((id) => ({ id, duration: 2, demands: { "@crew": 1 }, note: SCRIPT })),
    arcs: [{ from: ids[0], to: ids[1] }],
  });
  const original = await instanceOn(page);
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await expect(page.locator("body :is(script, img)")).toHaveCount(0);
  await fileMenu(page, "Export…");
  for (const picture of ["Gantt chart", "Network"]) {
    const strangers = (svg) => new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("script, img, parsererror").length;
    expect(await page.evaluate(strangers, await text(page, `${picture} as SVG`))).toBe(0);
  }
  const program = await text(page, "Instance as LP");
  expect(program.split("\n").filter((line) => !line.startsWith("\\") && /script|色|^End/.test(line))).toEqual(["End"]);
  const list = await text(page, "Instance as CSV");
  for (const table of [list, await text(page, "Schedule as CSV")]) expect(table).not.toMatch(/(^|,)"?[=@]/m);
  await open(page, list);
  expect({ ...(await instanceOn(page)), name: SCRIPT }).toEqual(original);
});

test("the security policy stops an injected script and a foreign request", async ({ page, expectedErrors }) => {
  expectedErrors.push(/Content Security Policy/);
  await visit(page);
  const outcome = await page.evaluate(async () => {
    document.body.append(Object.assign(document.createElement("script"), { textContent: "window.ran = 1" }));
    const request = await fetch("data:text/plain,foreign").then(() => "allowed", () => "refused");
    return { ran: "ran" in window, request };
  });
  expect(outcome).toEqual({ ran: false, request: "refused" });
});
