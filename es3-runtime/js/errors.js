// The errors that the language throws, and the five classes of them that ES3 lacks.

/**
 * @param {*} prototype
 * @returns {*} A new object that inherits from it.
 */
function $heir(prototype) {
  function Heir() {}
  Heir.prototype = prototype;
  return new (/** @type {*} */ (Heir))();
}

/**
 * Does for an heir of an error what the host's constructors do for their own.
 * @param {*} error
 * @param {*} [message]
 * @returns {*} The error.
 */
function $initError(error, message) {
  if (message !== undefined) error.message = String(message);
  if (/** @type {*} */ (Error).captureStackTrace) /** @type {*} */ (Error).captureStackTrace(error, $initError);
  return error;
}

/**
 * Some hosts' own `toString` refuses an error that they did not make.
 * @this {Error}
 * @returns {string}
 */
function $errorText() {
  return this.message ? this.name + ": " + this.message : this.name;
}

/** Whether the program could add to the prototype of a class of errors. */
var $mayExtendErrors = false;

/** @when $errorClass .prototype */
$mayExtendErrors = true;

/**
 * @param {string} name
 * @returns {*} A subclass of Error that, like ES3's, needs no `new`.
 */
function $errorClass(name) {
  var prototype = (construct.prototype = $heir(Error.prototype));
  // JScript shows the text of an uncaught error only if `Error` made it.
  /** @param {*} message */
  function construct(message) {
    var error = /** @type {*} */ (message === undefined ? new Error() : new Error(String(message)));
    if ("__proto__" in error) error.__proto__ = prototype;
    if (!(error instanceof construct)) {
      // ES3 cannot change an object's prototype, so it gets copies, and a mark for `$instanceOf`.
      if ($mayExtendErrors) for (var key in prototype) if (!(key in Error.prototype)) error[key] = prototype[key];
      error.name = prototype.name;
      error.toString = $mayExtendErrors ? prototype.toString : $errorText;
      error.constructor = error.$$errorClass = construct;
    }
    if (/** @type {*} */ (Error).captureStackTrace) /** @type {*} */ (Error).captureStackTrace(error, construct);
    return error;
  }
  prototype.constructor = construct;
  prototype.name = name;
  prototype.toString = $errorText;
  return construct;
}

/** @type {*} */
var $ArgumentError = $errorClass("ArgumentError");

/**
 * Stands in for that class in a minified program which has no way to name it. It makes the error
 * that the class would make on an ES3 host.
 * @param {string} message
 * @returns {Error}
 */
function $plainArgumentError(message) {
  var error = new Error(message);
  error.name = "ArgumentError";
  error.toString = $errorText;
  error.constructor = $plainArgumentError;
  return error;
}

/** @type {*} */
var $AttributeError = $errorClass("AttributeError");

/** @type {*} */
var $ConstantError = $errorClass("ConstantError");

/** @type {*} */
var $DefinitionError = $errorClass("DefinitionError");

/** @type {*} */
var $UninitializedError = $errorClass("UninitializedError");

/**
 * `value instanceof kind`, where the class may be one of the five above.
 * @param {*} value
 * @param {*} kind
 * @returns {boolean}
 */
function $instanceOf(value, kind) {
  return value instanceof kind || (value instanceof Error && /** @type {*} */ (value).$$errorClass === kind);
}

/** True on ExtendScript. */
var $confusesErrors = new RangeError() instanceof TypeError;

/**
 * Whether a value belongs to one of ES3's subclasses of Error.
 * @param {*} value
 * @param {*} kind
 * @param {string} name
 * @returns {boolean}
 */
function $isError(value, kind, name) {
  if (!(value instanceof kind)) return false;
  return !$confusesErrors || (value.$$errorClass ? value.$$errorClass === kind : value.name == name);
}

/**
 * Shows a value in a message without running any of its code.
 * @param {*} value
 * @returns {string}
 */
function $show(value) {
  var kind = /** @type {string} */ (typeof value);
  if (kind == "string") return '"' + value + '"';
  // "date" and "unknown" are JScript's types for a date and an array that came from COM.
  if (kind == "date" || kind == "unknown" || (kind == "object" && value && !(value instanceof Object) && typeof ActiveXObject == "function")) {
    return "a COM value (convert it with String, Number, new Date or toArray)";
  }
  if (value instanceof String || value instanceof Number || value instanceof Boolean) return "a wrapper object";
  return Object(value) !== value || value instanceof $Primitive ? String(value) : "the " + kind;
}

/**
 * What the message of each failed check goes through. It changes nothing until a file is named.
 * @type {function(string): string}
 */
var $placed = String;

/** @type {Object<string, string>} */
var $fileNames = {};

/**
 * From now on, a message that starts `@0:42: ` starts `orders.es:42: `.
 * @param {string} key
 * @param {string} name
 */
function $nameFile(key, name) {
  // With the colon, no key is the name of a property that objects inherit.
  $fileNames[key + ":"] = name;
  $placed = function (message) {
    var end = message.indexOf(":");
    var file = $fileNames[message.substring(0, end + 1)];
    return file ? file + message.substring(end) : message;
  };
}

/**
 * Throws for a value that a type does not take: `Account.balance: 2.5 is not an int`.
 * @param {*} value
 * @param {string} type With its article.
 * @param {string} [where] The variable, member or function.
 * @param {*} [kind] The class of the error, if it is not TypeError.
 * @returns {never}
 */
function $mismatch(value, type, where, kind) {
  throw new (kind || TypeError)($placed((where ? where + ": " : "") + $show(value) + " is not " + type));
}

/**
 * @param {string} message
 * @param {string} [at] The place, as `@0:42: `, if the message does not start with it.
 * @returns {never}
 */
function $badReference(message, at) {
  throw new ReferenceError($placed((at || "") + message));
}

/**
 * @param {string} message
 * @returns {never}
 */
function $badType(message) {
  throw new TypeError($placed(message));
}

/**
 * @param {string} name
 * @returns {never}
 */
function $endOfGetter(name) {
  throw new SyntaxError($placed(name) + ": the getter ended without returning a value");
}

/**
 * @param {string} name
 * @returns {never}
 */
function $uninitialised(name) {
  throw $UninitializedError($placed(name) + " is not initialised");
}
