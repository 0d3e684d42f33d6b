import { load } from "segscope";

const segscope = await load();
const result = segscope.run("40\nC0 3F\n8F");
console.log(`${result.chip} shows "${result.text}"`);
