// Keeps one whole copy of the site for when the network fails. While the network answers, the copy is not
// used, so a new publish shows at once and is never mixed with an old one.

// TypeScript's WebWorker library cannot be loaded beside the DOM's, which the rest of the site needs.
interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<void>): void;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: "install" | "activate" | "fetch", listener: (event: WorkerEvent) => void): void;
};
declare const FILES: string[];
declare const VERSION: string;

// Copies of the site under other paths of one host share its caches.
const PREFIX = `segscope ${self.registration.scope} `;
const CACHE = PREFIX + VERSION;
const ADDRESSES = new Set(FILES.map((file) => new URL(file, self.registration.scope).href));

/** The file that a request asks for: a folder means its index.html. */
function addressOf(request: Request): string {
  const { origin, pathname } = new URL(request.url);
  return origin + pathname + (pathname.endsWith("/") ? "index.html" : "");
}

async function download(address: string): Promise<[string, Response]> {
  const response = await fetch(address, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${address} gave ${response.status}`);
  // A fresh response, since one that was redirected cannot answer a navigation.
  return [address, new Response(await response.blob(), { headers: response.headers })];
}

/** One failure stops it, and the last whole copy stays in use. */
async function install(): Promise<void> {
  const files = await Promise.all([...ADDRESSES].map(download));
  const cache = await caches.open(CACHE);
  await Promise.all(files.map(([address, response]) => cache.put(address, response)));
  await self.skipWaiting();
}

async function activate(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function answer(request: Request): Promise<Response> {
  const response = await fetch(request, { cache: "no-cache" }).catch(() => Response.error());
  if (response.type !== "error" && response.status < 400) return response;
  return (await caches.match(addressOf(request), { cacheName: CACHE })) ?? response;
}

self.addEventListener("install", (event) => {
  event.waitUntil(install());
});
self.addEventListener("activate", (event) => {
  event.waitUntil(activate());
});
self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method === "GET" && ADDRESSES.has(addressOf(request))) event.respondWith(answer(request));
});

export {};
