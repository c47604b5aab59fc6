import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { type Page, expect } from "@playwright/test";

const require = createRequire(import.meta.url);
const AXE = readFileSync(require.resolve("axe-core/axe.min.js"), "utf8");

// Set SCREENSHOTS to a folder to save a screenshot of each theme and width.
const folder = process.env.SCREENSHOTS;

/** Call this on a tab that audits many pages, so that the browser compiles axe only once. */
export async function preloadAxe(page: Page) {
  await page.addInitScript(AXE);
}

/** In both themes, wide and narrow, axe finds no violation and the page does not scroll sideways. */
export async function expectAccessibleLayout(page: Page, name: string) {
  // After a navigation in the browser, the title can arrive later than the page.
  await expect(page, name).toHaveTitle(/./);
  const size = page.viewportSize();
  for (const [colorScheme, width, audited] of [
    ["dark", 360, true],
    ["dark", 390],
    ["light", 390],
    ["dark", 1440],
    ["light", 1440, true],
  ] as const) {
    if (!audited && !folder) continue;
    const variant = `${name}-${colorScheme}-${width}`;
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    if (folder) await page.screenshot({ path: `${folder}/${variant}.png`, fullPage: true });

    const scrollWidth = await page.evaluate(() => document.documentElement.scrollWidth);
    expect.soft(scrollWidth, `${variant} scrolls sideways`).toBe(width);
    if (audited) expect.soft(await violationsIn(page), variant).toEqual([]);
  }
  await page.setViewportSize(size);
}

// Playwright's wrapper for axe loads it twice for each run and returns the passed checks too,
// which takes longer than the audit itself.
async function violationsIn(page: Page): Promise<string[]> {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(AXE);
  return page.evaluate(async () => {
    const { violations } = await window.axe.run({ resultTypes: ["violations"] });
    return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  });
}
