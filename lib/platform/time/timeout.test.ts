import { expect, test } from "vitest";
import { withTimeout } from "./timeout";

test("passes on the result or error of work that settles, and rejects when work takes too long", async () => {
  expect(await withTimeout(60, Promise.resolve("done"))).toBe("done");
  await expect(withTimeout(60, Promise.reject(new Error("Own")))).rejects.toThrow("Own");
  await expect(withTimeout(0, new Promise(() => {}))).rejects.toThrow("No answer in 0 seconds");
});
