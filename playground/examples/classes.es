// ES4's types are checked as the program runs.
class Account {
  const owner:String;
  private var cents:int;

  function Account(name:String) { owner = name; }
  function get balance():Number { return cents / 100; }
  function deposit(amount:int):Void { cents += amount; }
}

const account:Account = new Account("Ada");
const payments = [250, 1000, 0.5];

for (var i:int = 0; i < payments.length; i++) {
  try {
    account.deposit(payments[i]);
    print(account.owner, "has", account.balance);
  } catch (error:RangeError) {
    print("Refused:", error.message);
  }
}
