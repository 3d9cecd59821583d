// scripts/install-prebuilt, against releases that are made up here and served on loopback.

import assert from "node:assert/strict";
import { execFile, execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";

const VERSION = "1.2.3";

/** Runs the script against a mirror with one release, which `changes` may spoil. */
async function install(context, tool, changes = {}) {
  const { says = `${tool} ${VERSION}`, checksum, status = 200, isSilent = false, releases } = changes;
  const home = mkdtempSync(join(tmpdir(), "prebuilt-"));
  const [requests, archives] = [[], new Map()];
  const archive = (name) => {
    const member = tool === "trunk" ? tool : `${name}/${tool}`;
    mkdirSync(dirname(join(home, member)), { recursive: true });
    writeFileSync(join(home, member), `#!/bin/sh\necho "${says}"\n`, { mode: 0o755 });
    return execFileSync("tar", ["-czf", "-", "-C", home, member]);
  };
  const server = createServer((request, response) => {
    requests.push(request.url);
    if (isSilent) return;
    const [, name, suffix] = request.url.match(/([^/]+)\.tar\.gz(.*)$/);
    if (!archives.has(name)) archives.set(name, archive(name));
    const sum = checksum ?? createHash("sha256").update(archives.get(name)).digest("hex");
    // Each project writes its checksums in its own way.
    response.writeHead(status).end({ "": archives.get(name), ".sha256": `${sum}\n`, ".sha256sum": `${sum}  release/${name}.tar.gz\n` }[suffix]);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  context.after(() => {
    server.close().closeAllConnections();
    rmSync(home, { recursive: true });
  });
  const env = { PATH: process.env.PATH, CARGO_HOME: home, CHANGEOVER_RELEASES: releases ?? `http://127.0.0.1:${server.address().port}/` };
  const [failure, remarks] = await new Promise((resolve) =>
    execFile("scripts/install-prebuilt", [tool, VERSION], { env }, (failure, _, remarks) => resolve([failure, remarks])),
  );
  const path = join(home, "bin", tool);
  assert.equal(existsSync(path), !failure, "the exit status says whether it was installed");
  return { installed: failure ? null : execFileSync(path).toString().trim(), remarks, requests };
}

test("each tool is installed from its project's release", async (context) => {
  const trunk = await install(context, "trunk");
  assert.equal(trunk.installed, "trunk 1.2.3");
  assert.match(trunk.requests[0], /^\/trunk-rs\/trunk\/releases\/download\/v1\.2\.3\/trunk-[\w-]+\.tar\.gz\.sha256$/);
  const bindgen = await install(context, "wasm-bindgen", { says: "wasm-bindgen 1.2.3 (0a1b2c)" });
  assert.equal(bindgen.installed, "wasm-bindgen 1.2.3 (0a1b2c)");
  assert.match(bindgen.requests[0], /\/download\/1\.2\.3\/wasm-bindgen-1\.2\.3-[\w-]+\.tar\.gz\.sha256sum$/);
});

test("a wrong checksum or version is named, and nothing is installed", async (context) => {
  for (const [changes, cause] of [[{ checksum: "0".repeat(64) }, /checksum/], [{ checksum: "" }, /checksum/], [{ says: "trunk 1.2.30" }, /as version 1\.2\.3/]]) {
    const { installed, remarks } = await install(context, "trunk", changes);
    assert.equal(installed, null);
    assert.match(remarks, cause);
  }
});

test("a release that is missing, never answers or is turned off fails quietly and soon", { timeout: 30_000 }, async (context) => {
  for (const [changes, asked] of [[{ status: 404 }, 1], [{ isSilent: true }, 1], [{ releases: "off" }, 0]]) {
    const { installed, remarks, requests } = await install(context, "trunk", changes);
    assert.deepEqual([installed, remarks, requests.length], [null, "", asked]);
  }
});
