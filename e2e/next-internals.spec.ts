import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, test } from "@playwright/test";
import { ensureBundled } from "../bin/bootstrap/bundle.mjs";
import { makePortable } from "../bin/bootstrap/next-output.mjs";
import { inventory } from "./access/inventory";
import { type Installation, startInstallation } from "./support/installation";
import { CHECKOUT } from "./support/ticketee";

// What Ticketee assumes of Next.js's private parts, tried on a copy of the real build that is laid
// out like an installed package.

const ADMIN = { email: "ada@example.com", password: "correct horse" };
const PACKED = [
  ...["bin", "db/migrations", "dist", "next.config.ts", "package.json", "public"],
  ...[".next/BUILD_ID", ".next/server", ".next/static"],
];

let root: string;
let app: Installation;

test.beforeAll(async () => {
  root = fs.mkdtempSync(path.join(tmpdir(), "ticketee-package-"));
  await ensureBundled(CHECKOUT);
  const manifests = fs
    .readdirSync(path.join(CHECKOUT, ".next"))
    .filter((name) => name.endsWith(".json"))
    .map((name) => `.next/${name}`);
  for (const name of [...PACKED, ...manifests, ".next/node_modules"]) {
    fs.cpSync(path.join(CHECKOUT, name), path.join(root, name), { recursive: true });
  }
  makePortable(path.join(root, ".next"), CHECKOUT);
  // These are symlinks, which npm does not pack.
  fs.rmSync(path.join(root, ".next/node_modules"), { recursive: true });
  fs.symlinkSync(path.join(CHECKOUT, "node_modules"), path.join(root, "node_modules"));

  // With https, Next.js's own guess at the server's address is wrong.
  const environment = { ADMIN_EMAIL: ADMIN.email, ADMIN_PASSWORD: ADMIN.password };
  app = await startInstallation({ ...environment, APP_URL: "https://localhost" }, root);
});

test.afterAll(async () => {
  await app?.stop();
  fs.rmSync(root, { recursive: true, force: true });
});

test("a portable build holds neither the folder nor the key that it was built with", () => {
  const manifest = path.join(CHECKOUT, ".next/server/server-reference-manifest.json");
  const { encryptionKey } = JSON.parse(fs.readFileSync(manifest, "utf8"));
  const build = path.join(root, ".next");
  const leaking = fs
    .readdirSync(build, { recursive: true, encoding: "utf8" })
    .filter((name) => /(?<!\.nft)\.js(on)?$/.test(name))
    .filter((name) => {
      const text = fs.readFileSync(path.join(build, name), "utf8");
      return [`"${CHECKOUT}`, encryptionKey].some((secret) => text.includes(secret));
    });
  expect(leaking).toEqual([]);
});

// Signing in also loads argon2, one of the packages that Turbopack imports through a symlink.
test("an action's answer includes the page that it redirects to, behind TLS too", async () => {
  const { id } = inventory().actions.find(({ name }) => name === "signInAction");
  const response = await fetch(`${app.url}/users/sign_in`, {
    method: "POST",
    redirect: "manual",
    headers: { "next-action": id, origin: app.url, accept: "text/x-component" },
    body: JSON.stringify(["/admin/users", ADMIN]),
  });
  expect(await response.text()).toContain(ADMIN.email);
  expect(app.output()).not.toContain('"level":"error"');
});
