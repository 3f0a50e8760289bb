/** The browser needs the address until it has begun to write the file. */
const KEEP_MS = 60_000;

export function download(name: string, blob: Blob): void {
  // Without a type of its own, a browser may add an ending to the name.
  const href = URL.createObjectURL(blob.slice(0, blob.size, 'application/octet-stream'));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}
