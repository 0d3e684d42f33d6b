/** `…/tm1638/03-key-read.seg` is `tm1638/key-read`. */
export const exampleId = (path: string): string => path.replace(/^.*\/([^/]+)\/\d+-(.*)\.seg$/, "$1/$2");

/** An example as a page shows it: without its `expect` lines, which would fail as soon as a reader changed a byte. */
export const withoutChecks = (script: string): string => script.replace(/^ *expect .*\n?/gm, "");
