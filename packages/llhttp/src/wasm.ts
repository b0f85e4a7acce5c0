/**
 * Hears what llhttp finds. A piece of text can end at any byte, and go on in the next call. An answer of `GO_ON`,
 * `PAUSE` or `FAIL` steers the parser. Positions count from the start of the chunk.
 */
export interface ParserListener {
  onBegin(): number;
  onTarget(text: string): number;
  onName(text: string): number;
  onValue(text: string, end: number): number;
  onHead(method: string, httpVersion: string, isOffer: boolean, keepAlive: boolean): number;
  onBody(bytes: Buffer, start: number): number;
  onEnd(): number;
}

export const GO_ON = 0;
export const FAIL = -1;
/** llhttp's `HPE_PAUSED`. */
export const PAUSE = 21;
const PAUSED_FOR_UPGRADE = 22;
const REQUEST_PARSER = 1;

const INPUT_SIZE = 64 * 1024;
/** How much is made into one string, of which names and values are slices. A slice keeps the whole alive. */
const TEXT_WINDOW = 1024;

/** What we call in llhttp's C API. No `llhttp_set_lenient_…` is among it, so the parser is strict. */
interface Exports {
  readonly memory: { readonly buffer: ArrayBuffer };
  malloc(size: number): number;
  llhttp_alloc(type: number): number;
  llhttp_free(parser: number): void;
  llhttp_execute(parser: number, data: number, length: number): number;
  llhttp_resume(parser: number): void;
  llhttp_resume_after_upgrade(parser: number): void;
  llhttp_get_error_pos(parser: number): number;
  llhttp_get_method(parser: number): number;
  llhttp_method_name(method: number): number;
  llhttp_get_http_major(parser: number): number;
  llhttp_get_http_minor(parser: number): number;
}

/** Node's declarations leave WebAssembly to the DOM's. */
declare const WebAssembly: {
  compile(code: Uint8Array): Promise<object>;
  Instance: new (module: object, imports: object) => { exports: Exports };
};

let loading: Promise<Parsers> | undefined;

/** The process's one instance of llhttp. undici ships the build, outside its API, which is why its version is pinned. */
export function loadParsers(): Promise<Parsers> {
  loading ??= (async () => {
    const { default: code } = await import("#wasm-code");
    return new Parsers(await WebAssembly.compile(code));
  })();
  return loading;
}

/** llhttp in WebAssembly. A parser is an address in its memory. Listeners must neither throw nor parse. */
export class Parsers {
  readonly #wasm: Exports;
  readonly #input: number;
  readonly #methods: string[] = [];
  #memory: Uint8Array;
  #listener!: ParserListener;
  #chunk!: Buffer;
  /** The address that the chunk's first byte would have. */
  #origin = 0;
  #text = "";
  #textStart = 0;
  #textEnd = 0;

  constructor(module: object) {
    const env = {
      wasm_on_message_begin: () => this.#listener.onBegin(),
      wasm_on_url: (_parser: number, at: number, size: number) => this.#listener.onTarget(this.#textAt(at, size)),
      wasm_on_status: () => FAIL,
      wasm_on_header_field: (_parser: number, at: number, size: number) =>
        this.#listener.onName(this.#textAt(at, size)),
      wasm_on_header_value: (_parser: number, at: number, size: number) =>
        this.#listener.onValue(this.#textAt(at, size), at - this.#origin + size),
      wasm_on_headers_complete: (parser: number, _status: number, upgrade: number, keepAlive: number) =>
        this.#listener.onHead(this.#methodOf(parser), this.#versionOf(parser), upgrade !== 0, keepAlive !== 0),
      wasm_on_body: (_parser: number, at: number, size: number) => {
        const start = at - this.#origin;
        return this.#listener.onBody(this.#chunk.subarray(start, start + size), start);
      },
      wasm_on_message_complete: () => this.#listener.onEnd(),
    };
    this.#wasm = new WebAssembly.Instance(module, { env }).exports;
    this.#input = this.#wasm.malloc(INPUT_SIZE);
    this.#memory = new Uint8Array(this.#wasm.memory.buffer);
  }

  /** In bytes. It grows with the number of parsers that exist at once, and not with the number that ever did. */
  get memorySize(): number {
    return this.#memory.length;
  }

  create(): number {
    const parser = this.#wasm.llhttp_alloc(REQUEST_PARSER);
    // Growing detaches the old buffer.
    if (this.#memory.length === 0) this.#memory = new Uint8Array(this.#wasm.memory.buffer);
    return parser;
  }

  free(parser: number): void {
    this.#wasm.llhttp_free(parser);
  }

  /** Parses `chunk` from `start` on, up to a pause at most. Returns how far it got, or `FAIL`. */
  execute(parser: number, chunk: Buffer, start: number, listener: ParserListener): number {
    const wasm = this.#wasm;
    const size = Math.min(chunk.length - start, INPUT_SIZE);
    this.#memory.set(size === chunk.length ? chunk : chunk.subarray(start, start + size), this.#input);
    this.#listener = listener;
    this.#chunk = chunk;
    this.#origin = this.#input - start;
    this.#textEnd = -1;
    const code = wasm.llhttp_execute(parser, this.#input, size);
    if (code === GO_ON) return start + size;
    const position = wasm.llhttp_get_error_pos(parser) - this.#origin;
    if (code === PAUSE) wasm.llhttp_resume(parser);
    // The offer is declined, so what follows is still HTTP.
    else if (code === PAUSED_FOR_UPGRADE) wasm.llhttp_resume_after_upgrade(parser);
    else return FAIL;
    return position;
  }

  #textAt(address: number, size: number): string {
    const start = address - this.#origin;
    const end = start + size;
    if (end > this.#textEnd) {
      this.#textStart = start;
      this.#textEnd = Math.min(this.#chunk.length, Math.max(end, start + TEXT_WINDOW));
      this.#text = this.#chunk.toString("latin1", start, this.#textEnd);
    }
    return this.#text.slice(start - this.#textStart, end - this.#textStart);
  }

  #methodOf(parser: number): string {
    const method = this.#wasm.llhttp_get_method(parser);
    this.#methods[method] ??= this.#stringAt(this.#wasm.llhttp_method_name(method));
    return this.#methods[method];
  }

  #versionOf(parser: number): string {
    const major = this.#wasm.llhttp_get_http_major(parser);
    const minor = this.#wasm.llhttp_get_http_minor(parser);
    return major === 1 && minor === 1 ? "1.1" : `${major}.${minor}`;
  }

  #stringAt(address: number): string {
    return String.fromCharCode(...this.#memory.subarray(address, this.#memory.indexOf(0, address)));
  }
}
