/**
 * Makes a module of a compiled script.
 *
 *     var total, Cart;                 var $top = ...the global object...;
 *     (function () {                   var total, Cart;
 *       ...                     =>     (function () {
 *     }).call(this);                     ...
 *                                      }).call($top);
 *                                      export { total, Cart };
 *
 * A module is strict, so `this` is no way to the global object there, and `arguments.callee`
 * throws. What replaces each has the same length, so that the source map needs only one more line.
 */

/** @typedef {{ type: string, start: number, end: number, [key: string]: any }} Node */

const PLAIN_THIS = "(function () { return this; })()";
/** How the output tests that a checked function was not called with `new`. */
const TEST_FOR_NEW = "this instanceof arguments.callee";

/**
 * @param {string} code
 * @param {{ mappings: string, sourcesContent: string[] }} map
 * @param {(code: string) => any} parse the bundler's parser
 */
export function asModule(code, map, parse) {
  const script = code.replace(/^#!/, "//");
  const { names, globalUses, instanceTests } = survey(parse(script));
  const [top, isNew] = [unusedName("$top", script), unusedName("$new", script)];
  // A program's own test for `new` decides what it does, so it had better throw than be wrong.
  const areOurs = !map.sourcesContent.some((text) => text.includes("arguments.callee"));
  const testsForNew = instanceTests.filter(({ start, end }) => areOurs && script.slice(start, end) === TEST_FOR_NEW);
  const edits = [
    ...globalUses.map(({ start }) => ({ start, text: top })),
    ...testsForNew.map(({ start }) => ({ start, text: `${isNew}(this, arguments)`.padEnd(TEST_FOR_NEW.length) })),
  ];
  const heading = [
    globalUses.length > 0 ? `var ${top} = typeof globalThis == "object" ? globalThis : ${PLAIN_THIS};` : "",
    testsForNew.length > 0
      ? `function ${isNew}(self, all) { return !!${PLAIN_THIS} && self instanceof all.callee; }`
      : "",
  ];
  return {
    code: `${heading.join("")}\n${overwritten(script, edits)}\nexport { ${names.join(", ")} };\n`,
    map: /** @type {any} */ ({ ...map, mappings: `;${map.mappings}` }),
  };
}

/**
 * It has as many letters as `wanted`.
 * @type {(wanted: string, script: string) => string}
 */
function unusedName(wanted, script) {
  let name = wanted;
  for (let number = 0; script.includes(name); number++)
    name = wanted.slice(0, 2) + number.toString(36).padStart(2, "_");
  return name;
}

/** @type {(script: string, edits: { start: number, text: string }[]) => string} */
function overwritten(script, edits) {
  let result = "";
  for (const { start, text } of edits.sort((a, b) => a.start - b.start))
    result += script.slice(result.length, start) + text;
  return result + script.slice(result.length);
}

/**
 * The globals that a script declares, each `this` that is the global object, and each `instanceof`.
 * @param {Node} program
 */
function survey(program) {
  /** @type {Set<string>} */
  const names = new Set();
  /** @type {Node[][]} */
  const [globalUses, instanceTests] = [[], []];
  // A chain of operators can be deeper than the stack, so this does not recurse.
  /** @type {[Node, boolean][]} */
  const pending = [[program, true]];
  for (let next; (next = pending.pop());) {
    const [node, isTopLevel] = next;
    const declares = node.type === "VariableDeclarator" || node.type === "FunctionDeclaration";
    if (isTopLevel && declares && !node.id.name.startsWith("es4c$")) names.add(node.id.name);
    const use = isTopLevel && node.type === "ThisExpression" ? node : thisOfPlainCall(node);
    if (use) globalUses.push(use);
    if (node.operator === "instanceof") instanceTests.push(node);
    const staysTopLevel = isTopLevel && !node.type.startsWith("Function");
    for (const child of Object.values(node).flat())
      if (typeof child?.type === "string") pending.push([child, staysTopLevel]);
  }
  return { names: [...names].sort(), globalUses, instanceTests };
}

/**
 * The `this` in `(function () { return this; })()`, or in the same with `.call(null)`.
 * @type {(node: Node) => Node | undefined}
 */
function thisOfPlainCall({ type, callee, arguments: given }) {
  if (type !== "CallExpression") return undefined;
  const isCallOnNull = callee.property?.name === "call" && given[0]?.raw === "null";
  const called = isCallOnNull ? callee.object : callee;
  const [first] = called.type === "FunctionExpression" ? called.body.body : [];
  return first?.type === "ReturnStatement" && first.argument?.type === "ThisExpression" ? first.argument : undefined;
}
