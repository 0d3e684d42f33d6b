// Shared links. The fragment is `#v=1&s=` and the state as gzipped JSON in base64url; gzip's checksum finds damage.

export interface LinkState {
  script: string;
  /** A program, whose test bench the script is. The playground checks it, and embeds pass it over. */
  program?: unknown;
  /** Keys that are held down. */
  held?: string[];
  /** The instant on show, in nanoseconds. */
  time?: number;
  cursors?: [number, number];
}

const VERSION = "1";
const LARGEST_STATE = 32 << 20;
const DAMAGED = "This link is damaged, perhaps cut short when it was copied. Ask for it again.";

export async function encodeLink(state: LinkState): Promise<string> {
  const zipped = new Blob([JSON.stringify(state)]).stream().pipeThrough(new CompressionStream("gzip"));
  const bytes = new Uint8Array(await new Response(zipped).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#v=${VERSION}&s=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

async function unzip(base64url: string): Promise<unknown> {
  const bytes = Uint8Array.from(atob(base64url.replaceAll("-", "+").replaceAll("_", "/")), (letter) =>
    letter.charCodeAt(0),
  );
  let size = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > LARGEST_STATE) throw new RangeError("too large");
      controller.enqueue(chunk);
    },
  });
  return new Response(
    new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")).pipeThrough(bounded),
  ).json();
}

const isList = (value: unknown, type: string) =>
  Array.isArray(value) && value.every((item) => typeof item === type);

function isState(value: unknown): value is LinkState {
  const { script, held = [], time = 0, cursors = [0, 0] } = (value ?? {}) as Record<string, unknown>;
  return (
    typeof script === "string" &&
    isList(held, "string") &&
    typeof time === "number" &&
    isList(cursors, "number") &&
    (cursors as unknown[]).length === 2
  );
}

/** Undefined for a fragment that is no shared link. Throws an Error, worded for the user, for one that cannot be read. */
export async function decodeLink(fragment: string): Promise<LinkState | undefined> {
  const fields = new URLSearchParams(fragment.slice(1));
  const version = fields.get("v");
  if (version === null && !fields.has("s")) return undefined;
  if (Number(version) > Number(VERSION))
    throw new Error("This link was made by a newer Segscope, and cannot be opened here.");
  const state = await unzip(fields.get("s") ?? "").catch(() => undefined);
  if (version !== VERSION || !isState(state)) throw new Error(DAMAGED);
  return state;
}
