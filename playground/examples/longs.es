// A Number holds 53 bits. A long or ulong holds all 64, on any ES3 engine.
print(9007199254740993, "as a Number");
print(9007199254740993L, "as a long");

// The FNV-1a hash. `use wrap` makes the product wrap at 2^64.
function hash(text:String):ulong {
  use wrap;
  var sum:ulong = 0xcbf29ce484222325UL;
  for (var i:int = 0; i < text.length; i++) {
    sum = (sum ^ text.charCodeAt(i)) * 0x100000001b3UL;
  }
  return sum;
}

print(hash("foobar").toString(16));
