import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { type Page, expect } from "@playwright/test";

const require = createRequire(import.meta.url);
const AXE = readFileSync(require.resolve("axe-core/axe.min.js"), "utf8");

// Set SCREENSHOTS to a folder to keep a picture of each look.
const folder = process.env.SCREENSHOTS;

/** For a tab that audits many pages: the browser then compiles axe once, and not for each. */
export async function keepAxeIn(page: Page) {
  await page.addInitScript(AXE);
}

/** Shows the page as it is now in both themes, wide and narrow: axe finds nothing, and it fits. */
export async function expectSoundLooks(page: Page, name: string) {
  const size = page.viewportSize();
  for (const [colorScheme, width, audited] of [
    ["dark", 360, true],
    ["dark", 390],
    ["light", 390],
    ["dark", 1440],
    ["light", 1440, true],
  ] as const) {
    if (!audited && !folder) continue;
    const look = `${name}-${colorScheme}-${width}`;
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    if (folder) await page.screenshot({ path: `${folder}/${look}.png`, fullPage: true });

    const scrollWidth = await page.evaluate(() => document.documentElement.scrollWidth);
    expect.soft(scrollWidth, `${look} scrolls sideways`).toBe(width);
    if (audited) expect.soft(await violationsIn(page), look).toEqual([]);
  }
  await page.setViewportSize(size);
}

// Playwright's wrapper for axe loads it twice for each run and brings back all that passed too,
// which takes longer than the run.
async function violationsIn(page: Page): Promise<string[]> {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(AXE);
  return page.evaluate(async () => {
    const { violations } = await window.axe.run({ resultTypes: ["violations"] });
    return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  });
}
