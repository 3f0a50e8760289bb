// The codec packages ship no types. These cover what codecs.ts uses.

declare module '@cornerstonejs/*/decodewasmjs' {
  export interface WasmDecoder {
    getEncodedBuffer(length: number): Uint8Array;
    decode(): void;
    getDecodedBuffer(): Uint8Array;
    getFrameInfo(): { width: number; height: number };
    /** JPEG-LS only: 0 means one plane for each colour. */
    getInterleaveMode?(): number;
    delete(): void;
  }

  export default function instantiate(options: {
    wasmBinary: Uint8Array;
    print(line: string): void;
    printErr(line: string): void;
  }): Promise<Record<'JpegLSDecoder' | 'J2KDecoder', new () => WasmDecoder>>;
}

declare module 'jpeg-lossless-decoder-js' {
  export class Decoder {
    xDim: number;
    yDim: number;
    decode(buffer: ArrayBuffer, offset: number, length: number): Uint8Array | Uint16Array;
  }
}
