const PAGE_BYTES = 2 ** 16;

const modules = new Map<string, WebAssembly.Module>();

/** A kernel from ./built, with a memory of its own of at least `bytes`, which the caller lays out. */
export function instantiate<Exports>(
  base64: string,
  bytes: number,
): { exports: Exports; buffer: ArrayBuffer } {
  const module =
    modules.get(base64) ??
    new WebAssembly.Module(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
  modules.set(base64, module);
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  return { exports: exports as Exports, buffer: memory.buffer };
}
