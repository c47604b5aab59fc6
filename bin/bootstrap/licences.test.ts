import path from "node:path";
import { expect, it } from "vitest";
import { collectLicences } from "./licences.mjs";

const text = collectLicences(path.resolve(import.meta.dirname, "../.."));
const names = text.match(/(?<=^-{80}\n)\S+(?= \d+\.\d+\.\d+)/gm);

it.each([
  ["imported by the server", "drizzle-orm"],
  ["imported only when it is needed", "resend"],
  ["imported by a path within it", "uploadthing"],
  ["imported by a style sheet", "@fontsource-variable/inter"],
  ["needed by another", "streamsearch"],
  ["in the browser's scripts", "react-dom"],
])("lists a library that is %s", (_how, name) => expect(names).toContain(name));

it("gives each licence's own text", () => {
  expect(text).toMatch(/^zod [\d.]+ \(MIT\)\n\nMIT License\n\nCopyright/m);
});

it("lists no tool, and nothing that npm installs whole", () => {
  for (const name of ["vitest", "esbuild", "smtp-server", "sharp"])
    expect(names).not.toContain(name);
});
