// Types are stripped and not checked. All the rest becomes ES3.
enum Kind { Text = "text", Photo = "photo" }

interface Layer { kind: Kind; name?: string }

class Page {
  readonly #layers: Layer[] = [];

  constructor(readonly title: string) {}

  add(...layers: Layer[]): void {
    this.#layers.push(...layers);
  }

  get names(): string[] {
    return this.#layers.map((one) => one.name ?? `untitled ${one.kind}`);
  }
}

const page = new Page("Cover");
page.add({ kind: Kind.Text, name: "Heading" }, { kind: Kind.Photo });
print(`${page.title}: ${page.names.join(", ")}`);
