// A program's console: the end of what it has printed, and what was typed for it.

const CUT = "[Earlier output is left out]\n";

export class ProgramConsole {
  readonly #decoder = new TextDecoder();
  #printed = "";
  #cut = false;
  #typed = new Uint8Array();
  #read = 0;

  /** It keeps the last `limit` characters. */
  constructor(private readonly limit: number) {}

  get text(): string {
    return this.#cut || this.#printed.length > this.limit
      ? CUT + this.#printed.slice(-this.limit)
      : this.#printed;
  }

  print(bytes: Uint8Array): void {
    this.#cut ||= bytes.length > this.limit;
    this.#printed += this.#decoder.decode(bytes.subarray(-this.limit), { stream: true });
    if (this.#printed.length <= 2 * this.limit) return;
    this.#printed = this.#printed.slice(-this.limit);
    this.#cut = true;
  }

  /** The text since the last call. */
  take(): string {
    const { text } = this;
    this.#printed = "";
    this.#cut = false;
    return text;
  }

  type(text: string): void {
    this.#typed = Uint8Array.from([...this.#typed.subarray(this.#read), ...new TextEncoder().encode(text)]);
    this.#read = 0;
  }

  typed(): number | undefined {
    return this.#read < this.#typed.length ? this.#typed[this.#read++] : undefined;
  }
}
