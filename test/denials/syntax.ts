import { existsSync, readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { parseAst } from "vitest/node";

const ROOT = path.resolve(import.meta.dirname, "../..");
const folders = new Map<string, { file: string; source: string }[]>();
const programs = new Map();

/** The syntax trees of the TypeScript files in a folder that contain `text`. */
export function programsWith(folder: string, text: string) {
  return sourcesIn(path.resolve(ROOT, folder))
    .filter(({ source }) => source.includes(text))
    .map(({ file }) => programOf(file));
}

/** The syntax tree of the file that an import names, unless it names a package. */
export function importedProgram(declaration) {
  const specifier = declaration.source.value.replace(/^@\//, `${ROOT}/`);
  if (!/^[./]/.test(specifier)) return undefined;
  const base = path.resolve(path.dirname(declaration.parent.file), specifier);
  const file = [`${base}.ts`, `${base}/index.ts`].find((candidate) => existsSync(candidate));
  return file && programOf(file);
}

/** A node and everything inside it. */
export function descendants(node) {
  const found = [node];
  for (const each of found) found.push(...children(each));
  return found;
}

/** The nodes around a node, innermost first. */
export function ancestors(node) {
  return node.parent ? [node.parent, ...ancestors(node.parent)] : [];
}

export function callsTo(names: string[], node) {
  return descendants(node).filter(
    ({ type, callee }) => type === "CallExpression" && names.includes(callee.name),
  );
}

/** The functions and variables that a block or a file declares directly. */
export function declarationsIn(block) {
  return block.body
    .map((statement) => statement.declaration ?? statement)
    .flatMap((statement) => statement.declarations ?? [statement])
    .filter(({ type }) => type === "VariableDeclarator" || type === "FunctionDeclaration");
}

function sourcesIn(folder: string) {
  if (!folders.has(folder)) {
    const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => /\.tsx?$/.test(name))
      .map((name) => path.join(folder, name));
    folders.set(
      folder,
      files.map((file) => ({ file, source: readFileSync(file, "utf8") })),
    );
  }
  return folders.get(folder);
}

function programOf(file: string) {
  if (!programs.has(file)) {
    const program = parseAst(readFileSync(file, "utf8"), {
      lang: file.endsWith("x") ? "tsx" : "ts",
    });
    for (const parent of descendants(program)) {
      for (const child of children(parent)) child.parent = parent;
    }
    programs.set(file, Object.assign(program, { file }));
  }
  return programs.get(file);
}

function children(node) {
  const found = [];
  for (const key in node) {
    if (key === "parent") continue;
    if (Array.isArray(node[key])) found.push(...node[key].filter((item) => item?.type));
    else if (node[key]?.type) found.push(node[key]);
  }
  return found;
}
