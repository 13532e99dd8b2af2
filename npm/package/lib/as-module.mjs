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
 * A module is strict, so `this` is no way to the global object there. The name that replaces it has
 * four letters too, so that the source map needs only one more line.
 */

/** @typedef {{ type: string, start: number, [key: string]: any }} Node */

const GLOBAL_OBJECT = 'typeof globalThis == "object" ? globalThis : (function () { return this; })()';

/**
 * @param {string} code
 * @param {{ mappings: string }} map
 * @param {(code: string) => any} parse the bundler's parser
 */
export function asModule(code, map, parse) {
  const script = code.replace(/^#!/, "//");
  const { names, globalUses } = survey(parse(script));
  let name = "$top";
  for (let number = 0; script.includes(name); number++) name = `$${number.toString(36).padStart(3, "_")}`;
  const ends = [...globalUses.sort((a, b) => a - b), script.length];
  const pieces = ends.map((end, index) => script.slice(index > 0 ? ends[index - 1] + "this".length : 0, end));
  const heading = globalUses.length > 0 ? `var ${name} = ${GLOBAL_OBJECT};` : "";
  return {
    code: `${heading}\n${pieces.join(name)}\nexport { ${[...names].join(", ")} };\n`,
    map: /** @type {any} */ ({ ...map, mappings: `;${map.mappings}` }),
  };
}

/**
 * The globals that a script declares, and the offsets at which `this` is the global object.
 * @param {Node} program
 */
function survey(program) {
  /** @type {Set<string>} */
  const names = new Set();
  /** @type {number[]} */
  const globalUses = [];
  // A chain of operators can be deeper than the stack, so this does not recurse.
  /** @type {[Node, boolean][]} */
  const pending = [[program, true]];
  for (let next; (next = pending.pop()); ) {
    const [node, isTopLevel] = next;
    const declares = node.type === "VariableDeclarator" || node.type === "FunctionDeclaration";
    if (isTopLevel && declares && !node.id.name.startsWith("es4c$")) names.add(node.id.name);
    const use = isTopLevel && node.type === "ThisExpression" ? node : thisOfPlainCall(node);
    if (use) globalUses.push(use.start);
    const staysTopLevel = isTopLevel && !node.type.startsWith("Function");
    for (const child of Object.values(node).flat()) if (typeof child?.type === "string") pending.push([child, staysTopLevel]);
  }
  return { names: [...names].sort(), globalUses };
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
