// The main paths through the built site, in Firefox and WebKit. tests/browser goes deeper, in Chromium.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";

import sirv from "sirv";

import captures from "../cases/captures.files.ts";
import { root } from "../tools/segscope.ts";
import { engines } from "./engines.ts";
import { User } from "./user.ts";

const S1 = '[aria-label="S1"]';
const EMBEDDING_PAGE = `<!doctype html><title>Docs</title><script type="module" src="embed/segscope.js"></script>
<segscope-player views="board keys editor">40\nC0 4F\n8F</segscope-player>`;

/** Each runs in each engine. */
const paths: Record<string, (user: User) => Promise<void>> = {
  async "typed bytes light the display, and a mistake is explained"(user) {
    await user.visit("");
    await user.typeScript("40\nC0 07\n8F");
    await user.seesDisplay("7  ");
    await user.reads("display on, 14/16");
    await user.engine.type(" 3G");
    await user.reads('"3G" is not a byte');
  },

  async "a held key is read"(user) {
    await user.visit("");
    await user.typeScript("42 read 4 ");
    await user.hold(S1);
    await user.reads("Latest read: 01 00 00 00");
    await user.engine.release();
    await user.reads("Latest read: 00 00 00 00");
  },

  async "an embed runs, and takes typing and keys"(user) {
    await user.visit("docs.html");
    await user.seesDisplay("3  ");
    await user.typeScript("C0 66\n8F");
    await user.seesDisplay("4  ");
    await user.hold(S1);
    await user.reads("Latest read: 01 00 00 00");
    await user.engine.release();
  },

  async "a dropped capture replays"(user) {
    await user.visit("");
    await user.drop({ "bus.vcd": captures["stray-pulse.vcd"]() });
    await user.seesDisplay("16180339");
    await user.reads("bus.vcd");
  },

  async "a dropped program runs, and answers a key"(user) {
    await user.visit("");
    await user.drop({ "main.py": readFileSync(join(root, "examples/programs/led-and-key.py")) });
    await user.reads("Press a key.\n");
    await user.click(S1);
    await user.seesDisplay("       1");
  },
};

const files = sirv(join(root, "build/site"), { dev: true });
const server = createServer((request, response) => {
  if (request.url === "/docs.html") response.setHeader("Content-Type", "text/html").end(EMBEDDING_PAGE);
  else files(request, response);
});
await once(server.listen(0, "127.0.0.1").unref(), "listening");
const site = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;

for (const [name, start] of Object.entries(engines)) {
  describe(name, () => {
    let user: User;
    before(async () => (user = new User(await start(), site)));
    after(() => user?.engine.close());
    for (const [title, path] of Object.entries(paths)) test(`${name}: ${title}`, () => path(user));
  });
}
