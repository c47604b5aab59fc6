import { ancestors, declarationsIn, importedProgram } from "./syntax";

/**
 * What an identifier may stand for: the declaration of a variable, function or import, or each
 * cell of its column in an `it.each` table or a `for…of` list. Anything else gives nothing.
 */
export function valuesOf(identifier) {
  const { name } = identifier;
  for (const scope of ancestors(identifier)) {
    if (scope.params?.some((param) => param.name === name)) {
      const table = scope.parent.callee;
      if (table?.callee?.property?.name !== "each") return [];
      return column(table.arguments[0], scope.params, name);
    }
    if (scope.type === "ForOfStatement" && !isInside(identifier, scope.right)) {
      const { id } = scope.left.declarations[0];
      const variables = id.elements ?? [id];
      if (variables.some((each) => each?.name === name))
        return column(scope.right, variables, name);
    }
    if (scope.type === "BlockStatement" || scope.type === "Program") {
      const declaration = declared(scope, name) ?? imported(scope, name);
      if (declaration) return [declaration];
    }
  }
  return [];
}

function declared(block, name: string) {
  return declarationsIn(block).find(({ id }) => id.name === name);
}

function imported(program, name: string) {
  const specifier = program.body
    .flatMap((statement) => (statement.type === "ImportDeclaration" ? statement.specifiers : []))
    .find(({ local }) => local.name === name);
  const source = specifier && importedProgram(specifier.parent);
  return source && declared(source, specifier.imported?.name);
}

function column(table, variables, name: string) {
  const index = variables.findIndex((variable) => variable?.name === name);
  return rowsOf(table).flatMap((row) => (row.elements ?? [row])[index] ?? []);
}

function rowsOf(table) {
  if (table.type === "Identifier") return valuesOf(table).flatMap(rowsOf);
  if (table.type === "VariableDeclarator" && table.init) return rowsOf(table.init);
  if (table.type === "TSAsExpression") return rowsOf(table.expression);
  return table.elements ?? [];
}

function isInside(node, outer) {
  return node === outer || ancestors(node).includes(outer);
}
