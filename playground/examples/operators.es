// A class can define operators, and a number can have a unit.
class Length {
  const points:Number;

  function Length(size:Number) { points = size; }
  function toString():String { return points.toFixed(1) + " pt"; }

  operator function "+"(a:Length, b:Length):Length {
    return new Length(a.points + b.points);
  }
  operator function "*"(times:Number, a:Length):Length {
    return new Length(times * a.points);
  }
}

unit function inch(count:Number, ...):Length {
  return new Length(count * 72);
}
unit function mm(count:Number, ...):Length {
  return new Length(count * 72 / 25.4);
}

const page = 8.5inch, bleed = 3mm;
print("Width with bleed:", page + 2 * bleed);
