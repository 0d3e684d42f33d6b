import { exampleId } from "../../web/src/example_id.ts";

export interface Example {
  id: string;
  title: string;
  script: string;
}

const scripts = import.meta.glob<string>("../../examples/*/[0-9][0-9]-*.seg", {
  query: "?raw",
  import: "default",
  eager: true,
});

const all: Example[] = Object.entries(scripts).map(([path, script]) => ({
  id: exampleId(path),
  title: script.slice(2, script.indexOf("\n")),
  script,
}));

export const findExample = (id: string): Example | undefined =>
  all.find((example) => example.id === id.toLowerCase());
export const examplesOf = (chip: string): Example[] =>
  all.filter(({ id }) => id.startsWith(`${chip.toLowerCase()}/`));
