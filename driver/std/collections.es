// A Map and a Set that keep the order of insertion and take any value as a key.
package std.collections {
  import std.support;

  class Map {
    private const table:Table = new Table();

    // `source` is a Map, or an array of [key, value] pairs.
    function Map(source = null) {
      var pairs = source is Map ? source.entries() : source || [];
      for (var index = 0; index < pairs.length; index++) {
        var pair = pairs[index];
        table.put(pair[0], pair[1]);
      }
    }

    function get size():Number { return table.count; }
    function has(key):Boolean { return table.lookUp(key) != null; }
    function \_delete(key):Boolean { return table.remove(key); }
    function clear():Void { table.removeAll(); }

    function get(key) {
      var entry = table.lookUp(key);
      return entry == null ? undefined : entry.value;
    }

    function set(key, value):Map {
      table.put(key, value);
      return this;
    }

    function forEach(callback, receiver = undefined):Void { table.visit(asCallback(callback), receiver, this); }
    function keys():Array { return table.collect(KEYS); }
    function values():Array { return table.collect(VALUES); }
    function entries():Array { return table.collect(PAIRS); }

    Iterator function forIn() { return stepAfter(table.head); }
    Iterator function next(entry) { return stepAfter(entry); }
    Iterator function done(entry) {}
  }

  class Set {
    private const table:Table = new Table();

    // `source` is a Set, an array, or a string, which gives its characters.
    function Set(source = null) {
      var members = source is Set ? source.values() : source || [];
      var isText = typeof members == "string" || members instanceof String;
      for (var index = 0; index < members.length; index++) add(isText ? members.charAt(index) : members[index]);
    }

    function get size():Number { return table.count; }
    function has(value):Boolean { return table.lookUp(value) != null; }
    function \_delete(value):Boolean { return table.remove(value); }
    function clear():Void { table.removeAll(); }

    function add(value):Set {
      if (!has(value)) table.put(value, withoutNegativeZero(value));
      return this;
    }

    function forEach(callback, receiver = undefined):Void { table.visit(asCallback(callback), receiver, this); }
    function keys():Array { return table.collect(KEYS); }
    function values():Array { return table.collect(KEYS); }
    function entries():Array { return table.collect(PAIRS); }

    Iterator function forIn() { return stepAfter(table.head); }
    Iterator function next(entry) { return stepAfter(entry); }
    Iterator function done(entry) {}
  }

  internal final class Entry {
    internal var key, value;
    internal var previous:Entry, following:Entry;
    internal var nextInBucket:Entry;
    internal var isRemoved:Boolean;
  }

  internal const KEYS = 0, VALUES = 1, PAIRS = 2;

  // A hash table whose entries are also linked in order, after a `head` that holds nothing.
  internal final class Table {
    internal const head:Entry;
    internal var count:Number = 0;
    private var last:Entry;
    private var buckets = {};

    function Table() {
      var first:Entry = new Entry();
      head = first;
      last = first;
    }

    internal function lookUp(key):Entry {
      var entry:Entry = buckets[bucketName(key)];
      while (entry != null && entry.key !== key && (key === key || entry.key === entry.key)) entry = entry.nextInBucket;
      return entry;
    }

    internal function put(key, value):Void {
      var entry:Entry = lookUp(key);
      if (entry == null) {
        var name = bucketName(key);
        entry = new Entry();
        entry.key = withoutNegativeZero(key);
        entry.nextInBucket = buckets[name];
        buckets[name] = entry;
        entry.previous = last;
        last.following = entry;
        last = entry;
        count++;
      }
      entry.value = value;
    }

    internal function remove(key):Boolean {
      var entry:Entry = lookUp(key);
      if (entry == null) return false;
      removeFromBucket(entry);
      entry.previous.following = entry.following;
      if (entry === last) last = entry.previous;
      else entry.following.previous = entry.previous;
      entry.isRemoved = true;
      count--;
      return true;
    }

    private function removeFromBucket(entry:Entry):Void {
      var name = bucketName(entry.key);
      var before:Entry = buckets[name];
      if (before !== entry) {
        while (before.nextInBucket !== entry) before = before.nextInBucket;
        before.nextInBucket = entry.nextInBucket;
      } else if (entry.nextInBucket != null) {
        buckets[name] = entry.nextInBucket;
      } else {
        delete buckets[name];
      }
    }

    internal function removeAll():Void {
      for (var entry:Entry = head.following; entry != null; entry = entry.following) entry.isRemoved = true;
      head.following = null;
      last = head;
      buckets = {};
      count = 0;
    }

    internal function collect(part:Number):Array {
      var results = [];
      for (var entry:Entry = head.following; entry != null; entry = entry.following) {
        results.push(part == KEYS ? entry.key : part == VALUES ? entry.value : [entry.key, entry.value]);
      }
      return results;
    }

    internal function visit(callback:Function, receiver, collection):Void {
      for (var entry:Entry = entryAfter(head); entry != null; entry = entryAfter(entry)) {
        callBack(callback, receiver, entry.value, entry.key, collection);
      }
    }
  }

  // Equal keys share a name, and the prefix keeps it clear of `__proto__` and of all that objects inherit.
  // Objects share one bucket: ES3 cannot hash one without writing to it.
  internal function bucketName(key):String {
    if (typeof key == "string") return "s" + key;
    if (key is GeneralNumber) return "n" + Number(key);
    return typeof key == "char" ? "c" + String(key) : "_" + typeof key;
  }

  internal function withoutNegativeZero(key) {
    return typeof key == "number" && key == 0 ? 0 : key;
  }

  // A removed entry still points back, so a loop that stands on one can find its place again.
  internal function entryAfter(entry:Entry):Entry {
    while (entry.isRemoved) entry = entry.previous;
    return entry.following;
  }

  internal function stepAfter(entry:Entry) {
    var next:Entry = entryAfter(entry);
    return next == null ? null : {value: next.key, state: next};
  }
}
