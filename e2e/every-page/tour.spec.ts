import type { Page } from "@playwright/test";
import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { users } from "@/db/schema";
import { pagesMissedBy } from "../access/inventory";
import { expect, test } from "../support/fixtures";
import { expectAccessibleLayout, preloadAxe } from "../support/looks";
import { heading, ready } from "../support/steps";
import { prepareVisits } from "./content";

// Set PAGES to a regular expression to visit only the pages whose names match.
const wanted = new RegExp(process.env.PAGES ?? "");
const WIDE = { width: 1440, height: 800 };

test("every page is accessible and fits, light and dark, wide and narrow", async ({ open }) => {
  test.setTimeout(600_000);
  const visits = Object.entries(await prepareVisits());
  expect.soft(pagesMissedBy(visits.map(([, { path }]) => path)), "pages not visited").toEqual([]);

  const tabs = new Map<string | null, Page>();
  for (const [name, { path, as = "ada" }] of visits.filter(([name]) => wanted.test(name))) {
    if (!tabs.has(as)) {
      tabs.set(as, await open(await userNamed(as), "/heartbeat", { viewport: WIDE }));
      await preloadAxe(tabs.get(as));
    }
    const page = tabs.get(as);
    await page.goto(path);
    await ready(page);
    await expect(heading(page), name).toBeVisible();
    await expectAccessibleLayout(page, name);
  }
});

test("an error in the root layout's script shows the error page too", async ({ open }) => {
  const page = await open(null, "/heartbeat", { viewport: WIDE });
  page.context().removeAllListeners("console");
  // The toaster then fails to mark the page as ready.
  await page.addInitScript(() =>
    Object.defineProperty(HTMLHtmlElement.prototype, "dataset", { value: Object.freeze({}) }),
  );
  await page.goto("/users/sign_in");
  await expect(heading(page)).toHaveText("This page could not be shown.");
  await expectAccessibleLayout(page, "layout-error");
});

async function userNamed(name: string | null) {
  const email = `${name}@example.com`;
  return name && (await db().select().from(users).where(eq(users.email, email)))[0];
}
