import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import type { Table } from "./rules";

// This one handler serves the whole API. api.spec.ts tries each route that is declared to it.
const API = "/api/[[...path]]/route";

const root = path.resolve(import.meta.dirname, "../..");
const built = (name: string) =>
  JSON.parse(readFileSync(path.join(root, ".next/server", name), "utf8"));
const withoutGroups = (file: string) => file.replace(/\/\([^/]+\)|\/(page|route)$/g, "") || "/";

/** Every page, route and server action, as the production build lists them. */
export function inventory() {
  const files = Object.keys(built("app-paths-manifest.json")).filter(
    (file) => !/^\/(_|icon\.svg)/.test(file),
  );
  const actions = Object.entries<{ exportedName: string; workers: object }>(
    built("server-reference-manifest.json").node,
  );

  return {
    pages: files.filter((file) => file.endsWith("/page")).map(withoutGroups),
    routes: files
      .filter((file) => file.endsWith("/route") && file !== API)
      .flatMap((file) => methodsOf(file).map((method) => `${method} ${withoutGroups(file)}`)),
    actions: actions.map(([id, { exportedName, workers }]) => ({
      id,
      name: exportedName,
      // The page that hosts the action. Any other page would only forward the call to it.
      page: withoutGroups(Object.keys(workers)[0].replace(/^app/, "")),
    })),
  };
}

/** The build's pages that none of these paths opens. As in Next.js, a fixed segment wins over a parameter. */
export function pagesMissedBy(paths: string[]) {
  const pages = inventory().pages.toSorted((a, b) => a.split("[").length - b.split("[").length);
  const patternOf = (page: string) => new RegExp(`^${page.replace(/\[.+?\]/g, "[^/]+")}$`);
  const opened = paths
    .map((path) => new URL(path, process.env.APP_URL).pathname)
    .map((pathname) => pages.find((page) => patternOf(page).test(pathname)));
  return pages.filter((page) => !opened.includes(page));
}

export async function loadTables(): Promise<Required<Table>> {
  const folder = path.join(import.meta.dirname, "tables");
  const tables: Table[] = await Promise.all(
    readdirSync(folder).map(async (file) => (await import(path.join(folder, file))).table),
  );
  const merged = (part: keyof Table) => Object.assign({}, ...tables.map((table) => table[part]));
  return {
    pages: merged("pages"),
    actions: merged("actions"),
    routes: merged("routes"),
    api: merged("api"),
  };
}

function methodsOf(file: string) {
  const source = readFileSync(path.join(root, "app", `${file}.ts`), "utf8");
  const exported = source.match(/^export (?:const \{[^}]*|\{[^}]*|[^=(]*)/gm)?.join() ?? "";
  return [...new Set(exported.match(/\b(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)\b/g))];
}
