import { inflateSync } from 'node:zlib';

function predict(filter, left, up, corner) {
  if (filter < 4) return [0, left, up, (left + up) >> 1][filter];
  const gap = (value) => Math.abs(left + up - corner - value);
  return [left, up, corner].reduce((best, other) => (gap(other) < gap(best) ? other : best));
}

/** A PNG of 8-bit RGB or RGBA, as Chromium writes them. */
export class Picture {
  constructor(png) {
    [this.width, this.height] = [png.readUInt32BE(16), png.readUInt32BE(20)];
    this.depth = png[25] === 6 ? 4 : 3;
    const parts = [];
    for (let at = 8; at < png.length; at += png.readUInt32BE(at) + 12) {
      if (png.toString('latin1', at + 4, at + 8) === 'IDAT')
        parts.push(png.subarray(at + 8, at + 8 + png.readUInt32BE(at)));
    }
    const rows = inflateSync(Buffer.concat(parts));
    const stride = this.width * this.depth;
    this.bytes = new Uint8Array(stride * this.height);
    const byteAt = (i, y) => (i < 0 || y < 0 ? 0 : this.bytes[y * stride + i]);
    for (let y = 0; y < this.height; y++) {
      const row = rows.subarray(y * (stride + 1));
      for (let i = 0; i < stride; i++) {
        const before = i - this.depth;
        const guess = predict(row[0], byteAt(before, y), byteAt(i, y - 1), byteAt(before, y - 1));
        this.bytes[y * stride + i] = row[i + 1] + guess;
      }
    }
  }

  at({ x, y }) {
    const offset = (Math.floor(y) * this.width + Math.floor(x)) * this.depth;
    return [...this.bytes.subarray(offset, offset + 3)];
  }

  /** The count and the centre of the pixels of a colour, within a box. */
  find(colour, { left = 0, top = 0, right = this.width, bottom = this.height, within = 3 } = {}) {
    const sum = { count: 0, x: 0, y: 0 };
    for (let y = Math.max(0, Math.ceil(top)); y < Math.min(bottom, this.height); y++) {
      for (let x = Math.max(0, Math.ceil(left)); x < Math.min(right, this.width); x++) {
        const offset = (y * this.width + x) * this.depth;
        let i = 0;
        while (i < 3 && Math.abs(colour[i] - this.bytes[offset + i]) <= within) i++;
        if (i < 3) continue;
        sum.count++;
        sum.x += x + 0.5;
        sum.y += y + 0.5;
      }
    }
    return { count: sum.count, x: sum.x / sum.count, y: sum.y / sum.count };
  }

  /** The count, the middle and the size of the box of the pixels that are a colour, in any light. */
  findLit(colour, dimmest = 0.3) {
    const [xs, ys] = [new Set(), new Set()];
    let count = 0;
    for (let y = 0; y < this.height; y++) {
      for (let x = 0; x < this.width; x++) {
        const pixel = this.at({ x, y });
        const light = Math.max(...pixel) / Math.max(...colour);
        if (light < dimmest || light > 1.02) continue;
        if (pixel.some((level, i) => Math.abs(level - light * colour[i]) > 3)) continue;
        count++;
        xs.add(x);
        ys.add(y);
      }
    }
    const [[x, width], [y, height]] = [xs, ys].map((all) => {
      const [low, high] = [Math.min(...all), Math.max(...all) + 1];
      return [(low + high) / 2, high - low];
    });
    return { count, x, y, width, height };
  }
}

export const WHITE = [255, 255, 255];
export const ORANGE = [0xe6, 0x9f, 0];
