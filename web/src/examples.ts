// Each example is a module of its own, so an embed loads only the one it shows, under any bundler.
import { exampleId, withoutChecks } from "./example_id.ts";

const modules = import.meta.glob<string>("../../examples/*/[0-9][0-9]-*.seg", {
  query: "?raw",
  import: "default",
});

export async function loadExample(id: string): Promise<string> {
  const found = Object.entries(modules).find(([path]) => exampleId(path) === id.toLowerCase());
  if (!found) throw new Error(`There is no example "${id}". An id looks like tm1638/welcome.`);
  return withoutChecks(await found[1]());
}
