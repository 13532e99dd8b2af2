// The tables that say what members our objects have. The compiler writes only the rows that a program can ask for.

/**
 * @typedef {Object} Member
 * @property {string} $$name
 * @property {string} $$title What a message calls it.
 * @property {string} $$key The property that holds it, or that its accessors are named after.
 * @property {*} $$namespace Absent for `public`.
 * @property {*} $$holder The class of a static.
 * @property {*} $$level The same for all the members of one class.
 * @property {string} [reading] "read", "get" or "bind".
 * @property {string} [writing] "write", "set" or "once".
 * @property {*} $$isListed
 * @property {Function | undefined} $$coerce
 */

/**
 * @typedef {Object} Table
 * @property {string} $$name
 * @property {Member[]} $$members In the order of search.
 * @property {Object<string, Member[]>} $$byName Keys are "$" + name.
 * @property {Object<string, boolean>} [$$fieldKeys] The keys that a dynamic instance does not count as its properties.
 * @property {*} [$$elements] How a typed array is read and written.
 */

/** @type {Function[] | null} */
var $errorClasses = null;

/** @type {Function[] | null} */
var $classValues = null;

/**
 * @param {*} object
 * @returns {Table | undefined} Nothing for an object that is not ours, of which no property is read.
 */
function $tableOf(object) {
  var i;
  if (object instanceof $Object) return /** @type {*} */ (object).$$table;
  if ($errorClasses && object instanceof Error) {
    for (i = 0; i < $errorClasses.length; i++) if (object instanceof $errorClasses[i]) return /** @type {*} */ (object).$$table;
  }
  if ($classValues && typeof object == "function") {
    for (i = 0; i < $classValues.length; i++) if (object === $classValues[i]) return object.$$table;
  }
  return undefined;
}

/**
 * @param {*} value
 * @returns {boolean}
 */
function $isInstance(value) {
  return typeof value == "object" && !!$tableOf(value) && !(value instanceof $Package) && !$isArray(value);
}

/**
 * @param {string} name
 * @param {*[][]} rows Each has a name or an array of names, their words, a coercion, a key and a namespace.
 * @param {Table} [before] What to search first.
 * @param {Table} [after] What to search last.
 * @param {*} [holder]
 * @param {boolean} [isPackage]
 * @returns {Table}
 */
function $table(name, rows, before, after, holder, isPackage) {
  var members = before ? before.$$members.slice(0) : [];
  /** @type {Object<string, Member[]>} */
  var byName = {};
  for (var i = 0; i < rows.length; i++) {
    var row = rows[i];
    var words = /** @type {string[]} */ (/^(read|get|bind)? ?(write|set|once)? ?(list)?/.exec(row[1]));
    /** @type {string[]} */
    var names = [].concat(row[0]);
    for (var j = 0; j < names.length; j++) {
      members.push({
        $$name: names[j],
        $$title: isPackage ? names[j] : name + "." + names[j],
        reading: words[1],
        writing: words[2],
        $$isListed: !!words[3] && !row[4],
        $$coerce: row[2],
        $$key: row[3] || names[j],
        $$namespace: row[4],
        $$holder: holder,
        $$level: rows
      });
    }
  }
  if (after) members = members.concat(after.$$members);
  for (i = 0; i < members.length; i++) {
    var key = "$" + members[i].$$name;
    byName[key] = (byName[key] || []).concat(members[i]);
  }
  return { $$name: name, $$members: members, $$byName: byName };
}

/**
 * Describes a class's instances. Its superclass has been described.
 * @param {Function} constructor
 * @param {*[][]} rows
 * @param {string[]} [fields] Given for a dynamic class, which every class of errors is.
 */
function $describe(constructor, rows, fields) {
  var prototype = constructor.prototype;
  var table = (prototype.$$table = $table(prototype.$$name, rows, prototype.$$table));
  if (fields) {
    if (prototype instanceof Error) $errorClasses = ($errorClasses || []).concat(constructor);
    table.$$fieldKeys = {};
    for (var i = 0; i < fields.length; i++) table.$$fieldKeys["$" + fields[i]] = true;
  }
}

/**
 * @param {*} constructor
 * @param {string} name
 * @param {*[][]} rows
 * @param {*} [base]
 */
function $describeStatics(constructor, name, rows, base) {
  constructor.$$table = $table(name, rows, undefined, base && base.$$table, constructor);
  $classValues = $classValues || [];
  $classValues.push((constructor.prototype.$$class = constructor));
  if (!Object.prototype.hasOwnProperty.call(constructor, "toString")) {
    constructor.toString = function () {
      return "[class " + name + "]";
    };
  }
}

/**
 * Lets `C.C(...)` stand for `new C(...)`.
 * @param {*} constructor
 * @param {string} name
 * @returns {*} The class.
 */
function $withOwnConstructor(constructor, name) {
  constructor[name] = function () {
    if (this instanceof constructor[name]) $badType(name + "." + name + " is not a constructor");
    return $construct(constructor, $rest(arguments, 0));
  };
  constructor[name].$$named = constructor.$$named;
  return constructor;
}

/**
 * @param {*} object
 * @param {*[][]} rows
 */
function $describePackage(object, rows) {
  object.$$table = $table(object.$$name, rows, undefined, undefined, undefined, true);
}

/**
 * @param {*[] | undefined} open
 * @param {*} namespace
 * @returns {boolean}
 */
function $isOpen(open, namespace) {
  if (!open) return !namespace;
  for (var i = 0; i < open.length; i++) if (namespace ? open[i] === namespace : open[i].$$name == "public") return true;
  return false;
}

/**
 * The first class to have the name in an open namespace decides. A member that has the wanted half is preferred.
 * @param {Table} table
 * @param {string} name
 * @param {*[] | undefined} open The namespaces to search; `public` alone if absent.
 * @param {"reading" | "writing"} [half] Without one, any member will do.
 * @param {string} [at]
 * @returns {Member | undefined}
 */
function $findMember(table, name, open, half, at) {
  var found;
  for (var members = table.$$byName["$" + name] || [], i = 0; i < members.length; i++) {
    var member = members[i];
    if (open ? !$isOpen(open, member.$$namespace) : member.$$namespace) continue;
    if (!half) return member;
    if (found && found.$$level != member.$$level) break;
    if (open && found && found.$$key != member.$$key && !found[half] == !member[half]) $badReference(name + " is ambiguous", at);
    if (!found || member[half]) found = member;
  }
  return found;
}
