import path from "node:path";
import { ancestors, callsTo, declarationsIn, descendants, programsWith } from "./syntax";
import { valuesOf } from "./values";

const EXPECTATIONS = ["expectDenial", "expectUnjournalizedDenial"];
const TEST_HELPERS = path.dirname(import.meta.dirname);

/** The names of the verbs in a folder that are not the refused call of any denial test there. */
export function verbsWithoutDenialTest(folder: string): string[] {
  const tested = new Set(
    programsWith(folder, "Denial(")
      .filter(isTest)
      .flatMap((program) => callsTo(EXPECTATIONS, program))
      .filter((denial) => !isSkipped(denial))
      .flatMap((denial) => calledBy(denial.arguments[0])),
  );
  return verbsIn(folder)
    .filter((verb) => !tested.has(verb))
    .map(({ id }) => id.name)
    .sort();
}

/**
 * The top-level declarations that call `mutation`. A factory such as `deleteMessage` is replaced
 * by the constants that are made with it, because each of them can have its own rule.
 */
function verbsIn(folder: string) {
  const declarationsWith = (text: string) =>
    programsWith(folder, text)
      .filter((program) => !isTest(program))
      .flatMap(declarationsIn);

  return declarationsWith("mutation(")
    .filter((declaration) => callsTo(["mutation"], declaration).length > 0)
    .flatMap((declaration) => {
      if (declaration.init?.type === "CallExpression") return [declaration];
      const made = declarationsWith(`= ${declaration.id.name}(`).filter(
        ({ init }) => init?.callee && valuesOf(init.callee).includes(declaration),
      );
      return made.length > 0 ? made : [declaration];
    });
}

/**
 * The declarations whose outcome is that of calling `node`. Only the call that a function ends
 * with is followed, so a verb that merely prepares an argument does not count as tested.
 */
function calledBy(node) {
  if (!node) return [];
  if (node.type === "Identifier") return valuesOf(node).flatMap(calledBy);
  if (node.type === "MemberExpression" && node.property.name === "once")
    return calledBy(node.object);
  if (node.id && !isTestCode(node)) return withPrivateHelpers(node);
  if (node.type === "VariableDeclarator") return calledBy(node.init);
  return node.params ? calledBy(lastCall(node.body)?.callee) : [];
}

function lastCall(node) {
  if (!node || node.type === "CallExpression") return node;
  if (node.type === "BlockStatement") return lastCall(node.body.at(-1));
  return lastCall(node.argument ?? node.right ?? node.expression);
}

/** A verb that is not exported is tested through the function in its file that calls it. */
function withPrivateHelpers(declaration, found = new Set()) {
  found.add(declaration);
  const helpers = declarationsIn(ancestors(declaration).at(-1)).filter(
    (other) => !ancestors(other).some(({ type }) => type === "ExportNamedDeclaration"),
  );
  const names = descendants(declaration).map(({ name }) => name);
  for (const helper of helpers) {
    if (names.includes(helper.id.name) && !found.has(helper)) withPrivateHelpers(helper, found);
  }
  return [...found];
}

function isSkipped(node) {
  return ancestors(node).some(
    ({ callee }) =>
      callee && descendants(callee).some(({ property }) => /^(skip|todo)/.test(property?.name)),
  );
}

function isTest(program) {
  return program.file.endsWith(".test.ts");
}

function isTestCode(node) {
  const program = ancestors(node).at(-1);
  return isTest(program) || program.file.startsWith(TEST_HELPERS);
}
