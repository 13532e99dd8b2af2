// Generators and promises, for engines that have no event loop.
function* countdown(from: number) {
  while (from > 0) yield from--;
}

async function launch(name: string) {
  for (const count of countdown(3)) {
    await null;
    console.log(name, count);
  }
  return { name, launched: true };
}

Promise.all([launch("Castor"), launch("Pollux")])
  .then(([first]) => console.log(first));
console.log("Ready");
