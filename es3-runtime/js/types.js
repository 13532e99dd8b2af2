// Types that are known only at run time, and tests that take more than one operator.

/**
 * True for the arrays of other frames too, and for typed ones.
 * @param {*} value
 * @returns {boolean}
 */
function $isArray(value) {
  if (value instanceof $Object) return !!(/** @type {*} */ (value).$$kindOfArray);
  // Wine takes the prototype for an array, which would give it the extensions of one.
  if (value instanceof Array) return value !== Array.prototype;
  return !!value && !(value instanceof Object) && Object.prototype.toString.call(value) == "[object Array]";
}

/**
 * Whether a variable whose type is a native class can hold a value.
 * @param {*} value
 * @returns {boolean}
 */
function $isHostObject(value) {
  var kind = typeof value;
  if (value instanceof $Object) return value instanceof $Package || $isArray(value);
  return kind != "undefined" && kind != "boolean" && kind != "number" && kind != "string" && !(value instanceof $Primitive);
}

/**
 * @param {string} name
 * @param {function(*): *} convert The explicit coercion.
 * @param {number} least How many arguments it needs.
 * @returns {*} The type as a value.
 */
function $type(name, convert, least) {
  /** @param {*} value */
  function type(value) {
    if (arguments.length > 1 || arguments.length < least) $badCount(name, arguments.length, 1);
    // With no argument a number is 0, and a char is the default one.
    return convert(arguments.length || name == "char" ? value : 0);
  }
  type.$$converts = true;
  type.toString = function () {
    return "[class " + name + "]";
  };
  return type;
}

/**
 * Whether a property is a constant of a built-in type, such as `int.MAX_VALUE`.
 * @param {*} object
 * @param {*} key
 * @returns {boolean}
 */
function $isTypeConstant(object, key) {
  return object instanceof Function && !!object.$$converts && Object.prototype.hasOwnProperty.call(object, key);
}

/**
 * What `Object.prototype.toString` gives, which for a value of ours names its ES4 class.
 * @param {*} value
 * @returns {string}
 */
function $classText(value) {
  var own = /** @type {*} */ (value);
  var name;
  if (value instanceof $Primitive) name = own.$$kind == "namespace" ? "Namespace" : own.$$kind;
  else if (value instanceof $Package) name = "Object";
  else if (value instanceof $Object || value instanceof Error) name = own.$$kindOfArray ? "Array" : own.$$name;
  return name ? "[object " + name + "]" : Object.prototype.toString.call(value);
}

/**
 * `C(x)`, for a class.
 * @param {*} values
 * @param {function(*, string): *} coerce
 * @param {string} name
 * @returns {*}
 */
function $cast(values, coerce, name) {
  if (values.length != 1 || values.$$hasNames) $badCount(name, values.length, 1);
  return coerce(values[0], name);
}

/** @type {{$$type: *, $$test: function(*): boolean, $$coercer: Function, $$holdsNull: boolean}[]} */
var $types = [];

/**
 * A program that only asks whether a value is a type gives just the first argument.
 * @param {*} value
 * @param {function(*): boolean} test
 * @param {Function} coerce
 * @param {boolean} holdsNull
 */
function $register(value, test, coerce, holdsNull) {
  $types[$types.length] = { $$type: value, $$test: test, $$coercer: coerce, $$holdsNull: holdsNull };
}

/**
 * @param {*} value
 * @returns {*} Its entry, if it is a type.
 */
function $findType(value) {
  if (typeof value != "function") return null;
  for (var i = 0; i < $types.length; i++) if ($types[i].$$type === value) return $types[i];
  return null;
}

/**
 * @param {*} value
 * @returns {boolean}
 */
function $isType(value) {
  return !!$findType(value);
}

/**
 * @param {*} value
 * @param {*} type
 * @returns {boolean}
 */
function $is(value, type) {
  return ($findType(type) || $mismatch(type, "a Type", "is")).$$test(value);
}

/**
 * @param {*} value
 * @param {*} type
 * @param {boolean} wraps
 * @returns {*}
 */
function $as(value, type, wraps) {
  var found = $findType(type) || $mismatch(type, "a Type", "as");
  if (!found.$$holdsNull) return found.$$coercer(value, "as", wraps);
  var coerced = $coerceOrNull(value, found.$$coercer, wraps);
  // Without checks a coercer passes what it would have refused.
  return found.$$test(coerced) ? coerced : null;
}

/**
 * @param {*} value
 * @param {Function} coerce
 * @param {boolean} wraps
 * @returns {*}
 */
function $coerceOrNull(value, coerce, wraps) {
  try {
    return coerce(value, "as", wraps);
  } catch (error) {
    if ($isError(error, TypeError, "TypeError")) return null;
    throw error;
  }
}

/**
 * The coercion to `S + T`.
 * @param {Function[]} coercers
 * @param {function(*): boolean} isMember
 * @param {string} name
 * @param {*} value
 * @param {string} where
 * @param {boolean} wraps
 * @returns {*}
 */
function $coerceToEither(coercers, isMember, name, value, where, wraps) {
  for (var i = 0; i < coercers.length; i++) {
    try {
      var coerced = coercers[i](value, where, wraps);
      // Without checks a coercer passes what it would have refused.
      if (coerced == null || isMember(coerced)) return coerced;
    } catch (error) {
      if (!$isError(error, TypeError, "TypeError") && !$isError(error, RangeError, "RangeError")) throw error;
    }
  }
  return $mismatch(value, name, where);
}
