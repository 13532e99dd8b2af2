// Classes, and what their instances, packages and namespaces are made of.

/**
 * The ancestor of packages, typed arrays and all instances but errors.
 * @constructor
 */
function $Object() {}

/** @this {*} */
$Object.prototype.toString = function () {
  return "[object " + this.$$name + "]";
};

/**
 * @param {string} name
 * @param {Function} constructor
 * @param {Function} base
 * @param {Function} [body] The constructor without its checks, which makes the same objects.
 */
function $class(name, constructor, base, body) {
  var prototype = (constructor.prototype = $heir(base.prototype));
  if (body) body.prototype = prototype;
  prototype.constructor = constructor;
  prototype.$$name = name;
}

/** What a constant holds until it is written. As a function, it is seen to be in no use where none is. */
function $unset() {}

/**
 * @constructor
 * @param {string} name
 */
function $Package(name) {
  this.$$name = name;
}

/** Packages are looked into as instances are. */
$Package.prototype = $heir($Object.prototype);
$Package.prototype.toString = function () {
  return "[package " + this.$$name + "]";
};

/** @type {number} */
var $namespaceCount = 0;

/**
 * @constructor
 * @param {string} name
 */
function $Namespace(name) {
  this.$$name = name;
  this.$$prefix = name + "#" + $namespaceCount++ + "::";
}

/** A namespace is a primitive value. */
$Namespace.prototype = $heir($Primitive.prototype);
$Namespace.prototype.$$kind = "namespace";
$Namespace.prototype.toString = function () {
  return this.$$name;
};

/** @type {$Namespace} */
var $public = new $Namespace("public");

/**
 * @param {*} value What stands before a `::`.
 * @returns {$Namespace}
 */
function $qualifier(value) {
  return value instanceof $Namespace ? value : $mismatch(value, "a Namespace");
}

/**
 * A method as a value. Each instance keeps those that it has made, so that `o.m === o.m`.
 * @param {*} instance
 * @param {string} key
 * @param {Function} [inherited] What `super` finds, for which the key is only a label.
 * @returns {Function}
 */
function $bind(instance, key, inherited) {
  var made = instance.$$bound;
  // An object that inherits from an instance must not take that one's methods.
  if (!made || made.owner !== instance) made = instance.$$bound = { owner: instance };
  return made["$" + key] || (made["$" + key] = $bound(inherited || instance[key], instance));
}

/**
 * @param {*} method
 * @param {*} instance
 * @returns {Function}
 */
function $bound(method, instance) {
  var isFunction = method instanceof Function;
  var bound = $withLength(isFunction ? method.length : 0, function (self, values) {
    if (self instanceof bound) $badType("a method is not a constructor");
    return $apply(method, instance, values);
  });
  if (isFunction && method.$$named) bound.$$named = true;
  return bound;
}

/** @type {Function[]} */
var $makersByLength = [];

/**
 * ES3 gives a function a `length` only through the parameters that are written for it.
 * @param {number} length
 * @param {function(*, *): *} run Takes the `this` and the arguments of each call.
 * @returns {*}
 */
function $withLength(length, run) {
  if (!$makersByLength[length]) {
    var names = [];
    for (var i = 0; i < length; i++) names[i] = "p" + i;
    $makersByLength[length] = new Function("run", "return function(" + names.join() + "){return run(this,arguments);};");
  }
  return $makersByLength[length](run);
}

/**
 * `super.name` where no class of the user's has that name.
 * @param {*} instance
 * @param {string} name
 * @param {Function} toText The `toString` that the base class stands in for.
 * @returns {Function}
 */
function $inherited(instance, name, toText) {
  if (!(name in Object.prototype)) $badReference("the superclass has no property " + name);
  return $bound(name == "toString" ? toText : /** @type {*} */ (Object.prototype)[name], instance);
}
