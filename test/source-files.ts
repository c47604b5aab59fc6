import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";

const ROOT = path.join(import.meta.dirname, "..");

/** The product's TypeScript files, without tests. Comments are stripped, so only code can match. */
export function sourceFiles(): { file: string; code: string }[] {
  return ["app", "bin", "components", "emails", "lib"]
    .flatMap((folder) =>
      readdirSync(path.join(ROOT, folder), { recursive: true }).map((name) =>
        [folder, ...String(name).split(path.sep)].join("/"),
      ),
    )
    .filter((file) => /(?<!\.test)\.tsx?$/.test(file))
    .sort()
    .map((file) => ({
      file,
      code: readFileSync(path.join(ROOT, file), "utf8").replace(/^\s*(\/\/|\/?\*).*$/gm, ""),
    }));
}
