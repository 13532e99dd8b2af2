// JSON.parse and JSON.stringify as ES5 15.12 defines them, with no eval.

// `JSON` is a package and nothing here is a class, because any class makes the whole program test for instances.
package std.json.functions {
  import std.support;

  function parse(text, reviver = undefined) {
    var value = readText(String(text));
    return typeof reviver == "function" ? revive({"": value}, "", reviver) : value;
  }

  // The result is `undefined` for a value that JSON cannot hold.
  function stringify(value, replacer = undefined, space = undefined) {
    return writeText(value, replacer, space);
  }

  internal const TAB = 0x09, LINE_FEED = 0x0A, RETURN = 0x0D, SPACE = 0x20, QUOTE = 0x22, PLUS = 0x2B, COMMA = 0x2C,
    MINUS = 0x2D, POINT = 0x2E, ZERO = 0x30, NINE = 0x39, COLON = 0x3A, UPPER_E = 0x45, OPEN_BRACKET = 0x5B,
    BACKSLASH = 0x5C, CLOSE_BRACKET = 0x5D, LOWER_E = 0x65, LOWER_F = 0x66, LOWER_N = 0x6E, LOWER_T = 0x74,
    LOWER_U = 0x75, OPEN_BRACE = 0x7B, CLOSE_BRACE = 0x7D;

  // Each letter, after a backslash, stands for the character in the same place.
  internal const ESCAPE_LETTERS = "\"\\bfnrt/", ESCAPED_CHARACTERS = "\"\\\b\f\n\r\t/";
  internal const MAX_INDENT = 10;

  internal function readText(text:String) {
    var position = 0, result = readValue();
    skipSpace();
    if (position < text.length) fail();
    return result;

    function readValue() {
      switch (skipSpace()) {
        case QUOTE: return readString();
        case OPEN_BRACE: return readObject();
        case OPEN_BRACKET: return readArray();
        case LOWER_T: return readWord("true", true);
        case LOWER_F: return readWord("false", false);
        case LOWER_N: return readWord("null", null);
        default: return readNumber();
      }
    }

    function readObject() {
      var object = {};
      position++;
      if (acceptToken(CLOSE_BRACE)) return object;
      do {
        if (skipSpace() != QUOTE) fail();
        var key = readString();
        if (!acceptToken(COLON)) fail();
        defineMember(object, key, readValue());
      } while (acceptToken(COMMA));
      if (!acceptToken(CLOSE_BRACE)) fail();
      return object;
    }

    function readArray() {
      var array = [];
      position++;
      if (acceptToken(CLOSE_BRACKET)) return array;
      do {
        array[array.length] = readValue();
      } while (acceptToken(COMMA));
      if (!acceptToken(CLOSE_BRACKET)) fail();
      return array;
    }

    function readWord(word, value) {
      for (var index = 0; index < word.length; index++) {
        if (!accept(word.charCodeAt(index))) fail();
      }
      return value;
    }

    function readNumber() {
      var isNegative = accept(MINUS), start = position;
      if (!accept(ZERO)) readDigits();
      if (accept(POINT)) readDigits();
      if (accept(LOWER_E) || accept(UPPER_E)) {
        if (!accept(PLUS)) accept(MINUS);
        readDigits();
      }
      // On Wine's JScript, Number("1.5e1") is NaN.
      var magnitude = parseFloat(text.substring(start, position));
      return isNegative ? -magnitude : magnitude;
    }

    function readDigits() {
      var start = position, code = text.charCodeAt(position);
      while (code >= ZERO && code <= NINE) code = text.charCodeAt(++position);
      if (position == start) fail();
    }

    function readString() {
      var pieces = [], start = ++position;
      for (var code = text.charCodeAt(position); code != QUOTE; code = text.charCodeAt(position)) {
        if (code == BACKSLASH) {
          pieces.push(text.substring(start, position++), readEscape());
          start = position;
        } else if (code >= SPACE) {
          position++;
        } else {
          fail();
        }
      }
      var rest = text.substring(start, position++);
      return pieces.length ? pieces.join("") + rest : rest;
    }

    function readEscape() {
      if (!accept(LOWER_U)) {
        var index = indexOfCode(ESCAPE_LETTERS, text.charCodeAt(position));
        if (index < 0) fail();
        position++;
        return ESCAPED_CHARACTERS.substring(index, index + 1);
      }
      var code = 0;
      for (var end = position + 4; position < end; position++) {
        var digit = indexOfCode("0123456789abcdefABCDEF", text.charCodeAt(position));
        if (digit < 0) fail();
        code = code * 16 + (digit < 16 ? digit : digit - 6);
      }
      return String.fromCharCode(code);
    }

    // Gives the code of the next character, or NaN at the end.
    function skipSpace() {
      var code = text.charCodeAt(position);
      while (code == SPACE || code == LINE_FEED || code == RETURN || code == TAB) code = text.charCodeAt(++position);
      return code;
    }

    function accept(code) {
      if (text.charCodeAt(position) != code) return false;
      position++;
      return true;
    }

    function acceptToken(code) {
      if (skipSpace() != code) return false;
      position++;
      return true;
    }

    function fail() {
      if (position >= text.length) throw new SyntaxError("Unexpected end of JSON input");
      var found = text.substring(position, position + 1);
      throw new SyntaxError("Unexpected '" + found + "' in JSON at position " + position);
    }
  }

  // Where assigning to `__proto__` would replace the prototype, the member is defined instead.
  internal function defineMember(object, key, value) {
    if (key != "__proto__" || !(key in object) || hasOwn(object, key)) {
      object[key] = value;
    } else if ("defineProperty" in Object) {
      Object["defineProperty"](object, key, {value: value, writable: true, enumerable: true, configurable: true});
    } else {
      throw new TypeError("This host cannot hold a property named __proto__");
    }
  }

  internal function revive(holder, key, reviver) {
    var value = holder[key];
    if (typeof value == "object" && value !== null) {
      var keys = kindOf(value) == "Array" ? indicesOf(value) : ownKeys(value);
      for (var index = 0; index < keys.length; index++) {
        var revived = revive(value, keys[index], reviver);
        if (revived === undefined) delete value[keys[index]];
        else value[keys[index]] = revived;
      }
    }
    return reviver.call(holder, key, value);
  }

  internal function writeText(root, replacer, space) {
    var chosenKeys:Array = replacer !== undefined && kindOf(replacer) == "Array" ? distinctKeys(replacer) : null;
    var indent:String = space === undefined ? "" : indentFor(space), ancestors:Array = [];
    return write({"": root}, "", "\n") || undefined;

    // `margin` is a line break and the indentation of the line on which the value starts.
    // The result is null for a value that JSON cannot hold.
    function write(holder, key:String, margin:String):String {
      var value = holder[key];
      // JScript keeps a date that came from COM as a type of its own.
      if (typeof value == "date") value = new Date(value);
      if (typeof value == "object" && value !== null) value = applyToJSON(value, key);
      if (typeof replacer == "function") value = replacer.call(holder, key, value);
      var kind:String = kindOf(value);
      if (kind == "String") return quote(String(value));
      if (kind == "Number") return numberText(typeof value == "object" ? Number(value) : value);
      if (kind == "Null" || kind == "Boolean") return String(value);
      return kind == "None" ? null : writeContainer(value, kind == "Array", margin);
    }

    function writeContainer(container, isArray:Boolean, margin:String):String {
      if (holds(ancestors, container)) throw new TypeError("Converting circular structure to JSON");
      ancestors.push(container);
      var parts = [], inner = margin + indent, keys:Array = isArray ? null : chosenKeys || ownKeys(container);
      for (var index = 0, end = isArray ? Number(container.length) : keys.length; index < end; index++) {
        var key = String(isArray ? index : keys[index]);
        var text = isArray || key in container ? write(container, key, inner) : null;
        if (isArray) parts.push(text || "null");
        else if (text) parts.push(quote(key) + (indent ? ": " : ":") + text);
      }
      ancestors.pop();
      var inside = indent && parts.length ? inner + parts.join("," + inner) + margin : parts.join(",");
      return isArray ? "[" + inside + "]" : "{" + inside + "}";
    }
  }

  internal function indentFor(space):String {
    if (kindOf(space) == "Number") return "          ".substring(0, Number(space));
    return kindOf(space) == "String" ? String(space).substring(0, MAX_INDENT) : "";
  }

  // An object's class; for a primitive, that of its wrapper; "None" for what JSON leaves out.
  internal function kindOf(value):String {
    if (typeof value == "string" || typeof value == "char") return "String";
    if (value is GeneralNumber) return "Number";
    if (typeof value != "object") return typeof value == "boolean" ? "Boolean" : "None";
    if (value === null) return "Null";
    if (value is Array) return "Array";
    var tag = String(Object.prototype.toString.call(value));
    return tag.substring(8, tag.length - 1);
  }

  // It asks with `in`, since reading a property that an instance lacks is an error.
  internal function applyToJSON(object, key) {
    if (!("toJSON" in object)) return object is Date ? dateText(object) : object;
    var method = object.toJSON;
    if (typeof method != "function") return object;
    // A checked method refuses an argument that it does not declare.
    return method.length ? method.call(object, key) : method.call(object);
  }

  internal function dateText(date:Date):String {
    var year = Number(date.getUTCFullYear());
    if (year != year) return null;
    return (year < 0 ? padded("-", -year, 6) : year > 9999 ? padded("+", year, 6) : padded("", year, 4)) +
      padded("-", Number(date.getUTCMonth()) + 1, 2) + padded("-", date.getUTCDate(), 2) +
      padded("T", date.getUTCHours(), 2) + padded(":", date.getUTCMinutes(), 2) +
      padded(":", date.getUTCSeconds(), 2) + padded(".", date.getUTCMilliseconds(), 3) + "Z";
  }

  internal function padded(before:String, digits, width:Number):String {
    var text = "00000" + String(digits);
    return before + text.substring(text.length - width, text.length);
  }

  // Wine's JScript writes `1E+21`.
  internal function numberText(number):String {
    return isFinite(Number(number)) ? String(number).toLowerCase() : "null";
  }

  internal function quote(text:String):String {
    var pieces = [], start = 0;
    for (var index = 0; index < text.length; index++) {
      var code = text.charCodeAt(index);
      if (code < SPACE || code == QUOTE || code == BACKSLASH || (code >= 0xD800 && isLoneSurrogate(text, index))) {
        pieces.push(text.substring(start, index), escapeFor(code));
        start = index + 1;
      }
    }
    return "\"" + (start ? pieces.join("") + text.substring(start, text.length) : text) + "\"";
  }

  // UTF-8 cannot carry one, so it is escaped.
  internal function isLoneSurrogate(text:String, index:Number):Boolean {
    var half = text.charCodeAt(index) & 0xFC00;
    if (half == 0xD800) return (text.charCodeAt(index + 1) & 0xFC00) != 0xDC00;
    return half == 0xDC00 && (text.charCodeAt(index - 1) & 0xFC00) != 0xD800;
  }

  internal function escapeFor(code:Number):String {
    var index = indexOfCode(ESCAPED_CHARACTERS, code);
    return "\\" + (index < 0 ? padded("u", code.toString(16), 4) : ESCAPE_LETTERS.substring(index, index + 1));
  }

  internal function distinctKeys(list):Array {
    var keys = [];
    for (var index = 0, end = Number(list.length); index < end; index++) {
      var key = list[index], kind = kindOf(key);
      if ((kind == "String" || kind == "Number") && !holds(keys, key = String(key))) keys.push(key);
    }
    return keys;
  }

  internal function indicesOf(array) {
    var keys = [];
    for (var index = 0; index < array.length; index++) keys[index] = String(index);
    return keys;
  }

  internal function indexOfCode(text:String, code:Number):Number {
    for (var index = 0; index < text.length; index++) {
      if (text.charCodeAt(index) == code) return index;
    }
    return -1;
  }
}

package std.json {
  import JSON = std.json.functions;
}
