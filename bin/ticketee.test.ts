import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, it, onTestFinished } from "vitest";

it("asks the mail server to try again when the command cannot even start", () => {
  const root = mkdtempSync(path.join(tmpdir(), "ticketee-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  // With no lock file, nothing is installed or compiled, and dist/ stays missing.
  cpSync(import.meta.dirname, path.join(root, "bin"), { recursive: true });
  const run = (...words: string[]) =>
    spawnSync(process.execPath, [path.join(root, "bin/ticketee.mjs"), ...words], {
      encoding: "utf8",
    });

  expect(run("mail", "receive").status).toBe(75);
  expect(run("migrate")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^Ticketee was installed without being built.*\n$/),
  });
});
