// Programs at and past the limits, and recursions that never end.

export function nested(depth) {
  const around = (open, close) => `${open.repeat(depth)}1${close.repeat(depth)}`;
  return [around("[", "]"), around("{", "}"), around("function f() {", "}")];
}

export const chains = (links) => [`x${" + x".repeat(links)}`, `x${".y".repeat(links)}`, `${"x = ".repeat(links)}1`];

/** Each body as ES3, as ES4 and as TypeScript, by the name of its file. */
export function inEachDialect(bodies) {
  const named = (body, n) => [
    [`plain${n}.js`, body],
    [`typed${n}.es`, `var n:int = 1;\n${body}`],
    [`modern${n}.ts`, body],
  ];
  return Object.fromEntries(bodies.flatMap(named));
}

/** Each prints "RangeError". */
export const RUNAWAYS = [
  "function f() { f(); }",
  "function f(n) { return [1, { a: 2 + (3 * f(n + 1)) }]; }",
  "function f() { var o = { toString: function () { return [o].join(); } }; String(o); }",
  "function f() { var s = 'eval(s)'; eval(s); }",
  "function f() { [2, 1].sort(f); }",
  "class C { function get x():int { return x + 1; } } function f() { new C().x; }",
].map((text) => `${text}\ntry { f(); } catch (e) { print(e.name); }`);
