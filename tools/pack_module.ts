// usage: tsx tools/pack_module.ts FROM.wasm TO.wasm
import { packModule } from "../web/pack.ts";

const [from = "", to = ""] = process.argv.slice(2);
packModule(from, to);
