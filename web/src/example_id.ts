/** `…/tm1638/03-key-read.seg` is `tm1638/key-read`. */
export const exampleId = (path: string): string => path.replace(/^.*\/([^/]+)\/\d+-(.*)\.seg$/, "$1/$2");
