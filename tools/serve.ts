// Serves build/site on the loopback interface: serve.ts [PORT] [PATH]. With no port it takes a free one from 8000 up.
import { createServer } from "node:http";
import sirv from "sirv";

const FIRST_PORT = 8000;
const [chosenPort, base = "/"] = process.argv.slice(2);
const files = sirv("build/site", { dev: true });

const server = createServer((request, response) => {
  if (!request.url?.startsWith(base)) return void response.writeHead(404).end();
  request.url = request.url.slice(base.length - 1);
  files(request, response);
});

let port = Number(chosenPort || FIRST_PORT);
server.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EADDRINUSE" && !chosenPort) return void server.listen(++port, "127.0.0.1");
  console.error(`Cannot serve on port ${port}: ${error.message}`);
  process.exitCode = 1;
});
server.on("listening", () => console.log(`Segscope is at http://127.0.0.1:${port}${base} (Ctrl+C stops it)`));
server.listen(port, "127.0.0.1");
