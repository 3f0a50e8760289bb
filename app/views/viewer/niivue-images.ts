import { cmapper, NVImage } from '@niivue/niivue';
import { NIFTI1 } from 'nifti-reader-js';
import { TOP_CODE } from '../../../src/imaging/display-codes.ts';
import type { DisplayGrid } from '../../../src/imaging/display-grid.ts';
import { linearColumns } from '../../../src/numeric/affine.ts';
import { norm } from '../../../src/numeric/vector.ts';
import { COLOUR_MAPS, type ColourMap, type ColourMapName, colourOf } from '../colour-maps.ts';
import type { PaintedLayer } from './scene.ts';

/** How much a voxel of the lowest layer hides in 3D. The faintest are air, and hide nothing. */
function densityOf({ scale, diverges }: ColourMap, code: number): number {
  const strength = diverges ? Math.abs((2 * code) / TOP_CODE - 1) : code / TOP_CODE;
  return scale === 'ramp' ? Math.max(0, 160 * (strength - 0.1)) : 128;
}

/** Gives NiiVue a map in which code 0 is clear, and returns its key. */
function registerColours(name: ColourMapName, isLowest: boolean): string {
  const map = COLOUR_MAPS[name];
  const I = Array.from({ length: TOP_CODE + 1 }, (_, code) => code);
  const [R, G, B] = [0, 1, 2].map((channel) =>
    I.map((code) => code && colourOf(map, code)[channel]),
  );
  const A = I.map((code) => code && (isLowest ? densityOf(map, code) : 255));
  const key = `sulcus-${name.toLowerCase()}-${isLowest ? 'base' : 'overlay'}`;
  cmapper.addColormap(key, { R, G, B, A, I });
  return key;
}

function headerFor({ sizes, affine }: DisplayGrid, isRgb: boolean): NIFTI1 {
  return Object.assign(new NIFTI1(), {
    littleEndian: true,
    dims: [3, ...sizes, 1, 1, 1, 1],
    pixDims: [1, ...linearColumns(affine).map(norm), 1, 1, 1, 1],
    datatypeCode: isRgb ? NIFTI1.TYPE_RGB24 : NIFTI1.TYPE_UINT8,
    numBitsPerVoxel: isRgb ? 24 : 8,
    scl_slope: 1,
    sform_code: 1,
    affine: [...affine.map((row) => [...row]), [0, 0, 0, 1]],
  });
}

/** Shares the layer's memory. */
export function imageOf(layer: PaintedLayer, grid: DisplayGrid, isLowest: boolean): NVImage {
  const { codes, colourMap, opacity } = layer;
  const image = new NVImage();
  image.hdr = headerFor(grid, COLOUR_MAPS[colourMap].scale === 'rgb');
  // The range of codes is known, so NiiVue need not scan them on the page's thread.
  image.calMinMax = () => [0, TOP_CODE, 0, TOP_CODE];
  const call: Parameters<NVImage['init']> = [
    codes.buffer,
    '',
    registerColours(colourMap, isLowest),
    opacity,
  ];
  call[19] = codes.buffer;
  image.init(...call);
  return Object.assign(image, {
    cal_min: 0,
    cal_max: TOP_CODE,
    global_min: 0,
    global_max: TOP_CODE,
  });
}
