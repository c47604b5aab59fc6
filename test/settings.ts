import { vi } from "vitest";

/** Sets these environment variables until the test ends. */
export function stubSettings(settings: Record<string, string>) {
  for (const [name, value] of Object.entries(settings)) vi.stubEnv(name, value);
}
