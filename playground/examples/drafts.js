// The drafts of 1997 had classes with parameters, and arithmetic on dates.
class Loan(title, lent) {
  this.title = title;
  this.due = lent + 21;
  function daysLate(today) { return today - this.due; }
}

var loan = new Loan("Emma", new Date(Date.UTC(1997, 5, 1)));
var july = new Date(Date.UTC(1997, 6, 1));
print(loan.title, "is", loan.daysLate(july), "days late");

// `:=` assigns only to what exists already.
try loan.tittle := "Persuasion";
catch (error) print(error.name);
