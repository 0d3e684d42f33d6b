import { exampleId, withoutChecks } from "../../web/src/example_id.ts";

export interface Example {
  id: string;
  chip: string;
  title: string;
  script: string;
  /** The codes of the diagnostics that it shows. */
  codes: string[];
}

const scripts = import.meta.glob<string>("../../examples/*/[0-9][0-9]-*.seg", {
  query: "?raw",
  import: "default",
  eager: true,
});

export const examples: Example[] = Object.entries(scripts).map(([path, script]) => ({
  id: exampleId(path),
  chip: exampleId(path).replace(/\/.*/, "").toUpperCase(),
  title: script.slice(2, script.indexOf("\n")),
  script: withoutChecks(script),
  codes: script.match(/(?<=expect diagnostic )(?!not )[\w-]+/g) ?? [],
}));

export const findExample = (id: string): Example | undefined =>
  examples.find((example) => example.id === id.toLowerCase());
