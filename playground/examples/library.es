// The library changes no prototype. The output has only the parts in use.
import std.arrays;
import std.json;

class Item {
  enumerable var name:String;
  enumerable var stock:uint;
}

const rows = JSON.parse('[["nuts", 40], ["bolts", 0], ["washers", 3]]');
const low = rows
  .map(function (row) { return new Item(name: row[0], stock: row[1]); })
  .filter(function (item:Item):Boolean { return item.stock < 5; });

print(JSON.stringify(low));
