import { expect, test } from "vitest";
import { withinSeconds } from "./time-limit";

test("passes on the result or error of work that settles, and rejects when work takes too long", async () => {
  expect(await withinSeconds(60, Promise.resolve("done"))).toBe("done");
  await expect(withinSeconds(60, Promise.reject(new Error("Own")))).rejects.toThrow("Own");
  await expect(withinSeconds(0, new Promise(() => {}))).rejects.toThrow("No answer in 0 seconds");
});
