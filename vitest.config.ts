import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    include: ["**/*.test.{ts,tsx}"],
    exclude: ["**/node_modules/**", ".next/**", "data/**", "dist/**"],
    globalSetup: "test/setup/global.ts",
    setupFiles: "test/setup/each-file.ts",
    server: { deps: { inline: ["next-auth"] } },
    // Loading the libraries anew for each file would take as long as the tests. Each file still
    // gets its own database, data folder and settings.
    isolate: false,
    // The default leaves one core idle, which on two cores is half of them.
    maxWorkers: "100%",
    testTimeout: 90_000,
    hookTimeout: 60_000,
    unstubEnvs: true,
  },
});
