// Three warnings. Mend a line, and its warning goes.
function average(scores:Array):Number {
  var sum:Number;
  for (var i:int = 0; i < scores.length; i++) sum += scores[i];
  return sum / scores.length;
}

function spaces(text:String):int {
  var count:int;
  for (var i:int = 0; i < text.length; i++) {
    const letter:char = text.charAt(i);
    if (letter === " ") count++;
  }
  return count;
}

const marks = [7, 9, 8];
print(average(marks), spaces("a b c"));
if (marks.length == 0) print(avarage([0]));
