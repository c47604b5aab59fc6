import { afterEach, expect, it, vi } from "vitest";
import { db } from "@/db/client";
import { groups } from "@/db/schema";
import { createGroup } from "@/lib/accounts/groups/create";
import { system } from "@/lib/core/permissions";
import { registerListeners } from "@/lib/wiring/listeners";

afterEach(registerListeners);

it("refuses to run a verb in a process that has registered no listeners", async () => {
  delete globalThis.ticketeeJournalListeners;
  await expect(createGroup(system, { name: "Crew" })).rejects.toThrow("registerListeners()");
  expect(await db().$count(groups)).toBe(0);
});

it("uses the listeners that another copy of the module has registered", async () => {
  const listener = vi.fn(async () => {});
  const copy = await import("./listeners.ts?copy");
  copy.setListeners([listener]);
  await createGroup(system, { name: "Crew" });
  expect(listener).toHaveBeenCalledOnce();
});
