// Calls whose arguments are counted or gathered at run time.

/**
 * @param {string} name
 * @param {number} count
 * @param {number | string} wanted
 * @returns {never}
 */
function $badCount(name, count, wanted) {
  throw $ArgumentError($placed(name) + ": " + count + " arguments, not " + wanted);
}

/**
 * Checks the number of arguments, for a function whose speed does not matter.
 * @param {ArrayLike<*>} values
 * @param {string} name
 * @param {number} least
 * @param {number} [most] If it is more.
 */
function $count(values, name, least, most) {
  if (values.length < least || values.length > (most || least)) $badCount(name, values.length, most ? least + " to " + most : least);
}

/**
 * @param {ArrayLike<*>} values
 * @param {number} start
 * @returns {*[]}
 */
function $rest(values, start) {
  var rest = [];
  for (var i = start; i < values.length; i++) rest[i - start] = values[i];
  return rest;
}

/**
 * @param {*} first A new array.
 * @param {*} others What follows `...`.
 * @param {string} [at]
 * @returns {*[]} The first array, with the others added.
 */
function $spread(first, others, at) {
  if (!$isArray(others)) $mismatch(others, "an Array", (at || "") + "...");
  for (var i = 0; i < others.length; i++) first[first.length] = others[i];
  if (others.$$hasNames) first.$$hasNames = true;
  return first;
}

/**
 * @param {*} callee
 * @param {*} values
 */
function $checkNames(callee, values) {
  if (values.$$hasNames && typeof callee == "function" && !callee.$$named) {
    throw $ArgumentError("this function takes no named arguments");
  }
}

/**
 * @param {*} callee
 * @param {*} self
 * @param {*} values
 * @returns {*}
 */
function $apply(callee, self, values) {
  var operator = (callee instanceof $Object || callee instanceof Error) && /** @type {*} */ (callee).$$call;
  if (operator) return $apply(operator, undefined, $spread([callee], values instanceof Array ? values : $rest(values, 0)));
  $checkNames(callee, values);
  if (typeof callee != "function") $mismatch(callee, "a function");
  return Function.prototype.apply.call(callee, self, $prepareArguments ? $prepareArguments(callee, self, values) : values);
}

/**
 * Set in a program that has longs, floats or chars.
 * @type {(function(*, *, *): *) | null}
 */
var $prepareArguments = null;

/** @type {Object<string, Function>} */
var $spreaders = {};

/**
 * A function of a target `t`, a key `k` and values `v`, which writes out the values as arguments, for what has no `apply`.
 * @param {string} callee The code before the arguments.
 * @param {number} count
 * @returns {Function}
 */
function $spreader(callee, count) {
  var values = [];
  for (var i = 0; i < count; i++) values[i] = "v[" + i + "]";
  var code = "return " + callee + "(" + values.join() + ");";
  return $spreaders[code] || ($spreaders[code] = new Function("t", "k", "v", code));
}

/**
 * @param {*} object
 * @param {*} key
 * @param {*} values
 * @returns {*}
 */
function $callMethod(object, key, values) {
  // The method of a COM object is no value.
  if (Object(object) instanceof Object || values.$$hasNames) return $apply(object[key], object, values);
  return $spreader("t[k]", values.length)(object, key, values);
}

/**
 * @param {*} constructor
 * @param {*[]} values
 * @returns {*}
 */
function $construct(constructor, values) {
  var operator = (constructor instanceof $Object || constructor instanceof Error) && /** @type {*} */ (constructor).$$new;
  if (operator) return $apply(operator, undefined, $spread([constructor], values));
  if (constructor instanceof Function && constructor.$$converts) return $apply(constructor, undefined, values);
  $checkNames(constructor, values);
  return $spreader("new t", values.length)(constructor, "", values);
}
