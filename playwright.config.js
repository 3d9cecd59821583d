import { defineConfig } from "@playwright/test";
import { chromiumPath } from "./tests/browser/chromium.js";

export default defineConfig({
  testDir: "tests/browser",
  // The solver wants every core for itself.
  workers: 1,
  forbidOnly: true,
  reporter: "list",
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: {
    viewport: { width: 1440, height: 900 },
    actionTimeout: 30_000,
    // It would hide requests from tests that intercept them. The tests of offline use allow it.
    serviceWorkers: "block",
    screenshot: "only-on-failure",
    launchOptions: { executablePath: chromiumPath() },
  },
});
