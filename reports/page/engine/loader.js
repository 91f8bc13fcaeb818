// Starts the WebAssembly module. It is given no way to reach anything outside its own memory.

/** WASI's code for a call that the system does not offer. */
const notOffered = 52;

/**
 * @param {Uint8Array<ArrayBuffer>} packed The module, gzipped.
 * @returns {Promise<(request: object) => object>} After an exception it must not be used again.
 */
export async function loadEngine(packed) {
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  const module = await WebAssembly.compile(await new Response(stream).arrayBuffer());

  /** @type {Record<string, (...values: number[]) => number>} */
  const offered = {
    emscripten_notify_memory_growth: () => 0,
    environ_get: () => 0,
    environ_sizes_get(count, size) {
      new DataView(memory()).setUint32(count, 0);
      new DataView(memory()).setUint32(size, 0);
      return 0;
    },
    proc_exit() {
      throw new Error("the engine gave up");
    },
  };
  /** @type {WebAssembly.Imports} */
  const imports = {};
  for (const { module: space, name } of WebAssembly.Module.imports(module)) {
    const refusal = space.startsWith("wasi") ? () => notOffered : undefined;
    imports[space] = { ...imports[space], [name]: offered[name] ?? refusal };
  }
  const { exports } = await WebAssembly.instantiate(module, imports);
  // The buffer is a new one each time that the memory grows.
  const memory = () => /** @type {WebAssembly.Memory} */ (exports.memory).buffer;
  const calls = /** @type {Record<string, (size?: number) => number>} */ (exports);
  calls._initialize();

  return (request) => {
    const bytes = new TextEncoder().encode(JSON.stringify(request));
    const room = calls.playground_room(bytes.length) >>> 0;
    new Uint8Array(memory()).set(bytes, room);
    const start = calls.playground_reply() >>> 0;
    const reply = new Uint8Array(memory(), start);
    return JSON.parse(new TextDecoder().decode(reply.subarray(0, reply.indexOf(0))));
  };
}
