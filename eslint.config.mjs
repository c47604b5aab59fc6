import nextVitals from "eslint-config-next/core-web-vitals";
import { defineConfig, globalIgnores } from "eslint/config";
import typescript from "typescript-eslint";

const TESTS = ["**/*.test.{ts,tsx}", "e2e/**", "test/**"];

/** Imports run app -> components -> lib -> db, and the two core modules know no feature. */
const boundary = (files, regex, message, allowTypeImports = false) => ({
  files,
  ignores: TESTS,
  rules: {
    "@typescript-eslint/no-restricted-imports": [
      "error",
      { patterns: [{ regex, message, allowTypeImports }] },
    ],
  },
});

export default defineConfig([
  globalIgnores([".next", "dist", "data", "test-results", "playwright-report", "next-env.d.ts"]),
  // React's rules compile each file that they see, so they see only where React is.
  { files: ["{app,components,emails}/**/*.{ts,tsx}", "lib/web/**/*.ts"], extends: [nextVitals] },
  typescript.configs.recommended,
  {
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "@typescript-eslint/no-unused-vars": [
        "error",
        { argsIgnorePattern: "^_", ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ["**/*.{ts,tsx}"],
    ignores: TESTS,
    languageOptions: { parserOptions: { project: true } },
    rules: {
      // A forgotten `await` would let a verb run on past its permission check.
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/explicit-module-boundary-types": "error",
    },
  },
  boundary(
    ["app/**"],
    "^(@/db|drizzle-orm)",
    "Read through a query in lib/, change through a verb.",
    true,
  ),
  boundary(
    ["components/**"],
    "^(@/app|@/db|drizzle-orm)",
    "Shared components know no route and no table.",
    true,
  ),
  boundary(["lib/**"], "^@/(app|components)", "lib/ knows nothing of pages."),
  boundary(["db/**"], "^@/(app|components|lib)", "db/ is the lowest layer."),
  boundary(
    ["lib/permissions/**", "lib/journal/**"],
    "^(\\.\\./|@/(app|components|lib/(?!errors|text)))",
    "Permissions and the journal import no feature.",
  ),
  {
    files: [
      "lib/{api-tokens,comments,grants,groups,identities,invitations,messages,posts,projects,saved-searches,sign-ins,states,tags,tickets,topics,users}/**",
    ],
    ignores: TESTS,
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector:
            "CallExpression > MemberExpression[object.name=/^(tx|db|database)$/][property.name=/^(insert|update|delete)$/]",
          message: "Write through tx.journal, so that the change is recorded.",
        },
      ],
    },
  },
]);
