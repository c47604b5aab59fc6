import { expect, test, vi } from "vitest";
import { loadSecrets } from "./secrets";

test("nodes that start together agree on the secrets", async () => {
  const [first, second] = await Promise.all([loadSecrets(), loadSecrets()]);
  expect(first.AUTH_SECRET).toHaveLength(44);
  expect(first.NEXT_SERVER_ACTIONS_ENCRYPTION_KEY).not.toBe(first.AUTH_SECRET);
  expect(second).toEqual(first);
});

test("a setting overrides a secret without replacing the stored one", async () => {
  const stored = await loadSecrets();
  vi.stubEnv("AUTH_SECRET", "s".repeat(32));
  expect(await loadSecrets()).toEqual({ ...stored, AUTH_SECRET: "s".repeat(32) });
  vi.unstubAllEnvs();
  expect(await loadSecrets()).toEqual(stored);
});
