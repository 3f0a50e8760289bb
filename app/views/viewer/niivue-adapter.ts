import { SLICE_TYPE } from '@niivue/niivue';
import { anglesOf } from '../../../src/imaging/display-grid.ts';
import { type Affine, applyToPoint, invert } from '../../../src/numeric/affine.ts';
import { clamp, product } from '../../../src/numeric/scalars.ts';
import { type Vec3, vec3 } from '../../../src/numeric/vector.ts';
import { cameraFrom, toPixels } from './camera.ts';
import { NiivueCanvas, SLICE_TYPES } from './niivue-canvas.ts';
import { imageOf } from './niivue-images.ts';
import {
  type PaintedSurface,
  PLANES,
  type Scene,
  type Tile,
  type Viewer,
  type ViewerEvents,
  type ViewOptions,
} from './scene.ts';
import { seriesRows } from './series.ts';
import { SurfaceRenderer } from './surface-renderer.ts';

// With niivue-canvas.ts and niivue-images.ts, all that Sulcus knows of NiiVue.

/** Degrees. Below this, voxels are drawn as the boxes that they nearly are. */
const VISIBLE_SHEAR = 0.1;

function sliceTypeOf({ layout, plane }: ViewOptions): SLICE_TYPE {
  if (layout === 'planes') return SLICE_TYPE.MULTIPLANAR;
  return layout === '3d' ? SLICE_TYPE.RENDER : SLICE_TYPES[PLANES.indexOf(plane)];
}

class NiivueViewer implements Viewer {
  private readonly nv: NiivueCanvas;
  private readonly canvas: HTMLCanvasElement;
  private readonly resizes = new ResizeObserver(() => this.layOut());
  private scene?: Scene;
  private options?: ViewOptions;
  private series: number[] = [];
  private surfaces: readonly PaintedSurface[] = [];
  private renderer?: SurfaceRenderer;
  private camera?: Affine;

  constructor(nv: NiivueCanvas, canvas: HTMLCanvasElement, { onPick, onDrawn }: ViewerEvents) {
    this.nv = nv;
    this.canvas = canvas;
    this.resizes.observe(canvas);
    nv.onDrawn = () => {
      onDrawn({ tiles: this.tiles(), camera: this.camera });
      this.camera = undefined;
    };
    nv.onRendered = (projection) => this.drawSurfaces(cameraFrom(projection));
    nv.onLocationChange = () => {
      const index = nv.frac2vox(nv.scene.crosshairPos);
      const picksVertices = this.options?.layout === '3d' && this.surfaces.length > 0;
      if (this.scene && !picksVertices) onPick(vec3((axis) => index[axis]));
    };
  }

  draw(
    scene: Scene,
    surfaces: readonly PaintedSurface[],
    options: ViewOptions,
    cursor: Vec3,
  ): void {
    const { nv } = this;
    const { grid } = scene;
    Object.assign(nv.opts, {
      isSliceMM: anglesOf(grid).shear > VISIBLE_SHEAR,
      isRadiologicalConvention: options.radiological,
      isNearestInterpolation: !options.smooth && options.layout !== '3d',
      sliceType: sliceTypeOf(options),
    });
    if (JSON.stringify(grid) !== JSON.stringify(this.scene?.grid))
      nv.scene.pan2Dxyzmm = [0, 0, 0, 1];
    if (scene !== this.scene) this.setLayers(scene);
    this.surfaces = surfaces;
    this.renderer?.keep(surfaces);
    for (const layer of nv.volumes.keys()) nv.updateInterpolation(layer);
    const index = applyToPoint(invert(grid.affine), cursor);
    const [x, y, z] = grid.sizes.map(
      (size, axis) => (clamp(Math.floor(index[axis] + 0.5), 0, size - 1) + 0.5) / size,
    );
    nv.scene.crosshairPos = [x, y, z];
    this.scene = scene;
    this.options = options;
    this.layOut();
  }

  zoom(factor: number): void {
    const { scene } = this.nv;
    if (this.options?.layout === '3d') {
      scene.volScaleMultiplier = clamp(scene.volScaleMultiplier * factor, 0.5, 4);
    } else {
      const zoom = clamp(scene.pan2Dxyzmm[3] * factor, 1, 32);
      const [x, y, z] = Array.from(this.nv.frac2mm(scene.crosshairPos), (mm) => mm * (1 - zoom));
      scene.pan2Dxyzmm = [x, y, z, zoom];
    }
    this.nv.drawScene();
  }

  turn(azimuth: number, elevation: number): void {
    const { renderAzimuth, renderElevation } = this.nv.scene;
    this.nv.setRenderAzimuthElevation(
      renderAzimuth + azimuth,
      clamp(renderElevation + elevation, -90, 90),
    );
  }

  resetCamera(): void {
    Object.assign(this.nv.scene, { pan2Dxyzmm: [0, 0, 0, 1], volScaleMultiplier: 1 });
    this.nv.setRenderAzimuthElevation(110, 10);
  }

  snapshot(scale: number): HTMLCanvasElement {
    const drawAt = (forceDevicePixelRatio: number) => {
      Object.assign(this.nv.opts, { forceDevicePixelRatio });
      this.nv.resizeListener();
    };
    drawAt(scale);
    const { width, height } = this.canvas;
    const copy = Object.assign(document.createElement('canvas'), { width, height });
    copy.getContext('2d')?.drawImage(this.canvas, 0, 0);
    drawAt(0);
    return copy;
  }

  dispose(): void {
    this.resizes.disconnect();
    this.nv.onDrawn = undefined;
    this.nv.cleanup();
  }

  private drawSurfaces(camera: Affine): void {
    if (this.surfaces.length === 0) return;
    this.renderer ??= new SurfaceRenderer(this.nv.gl);
    this.renderer.draw(this.surfaces, camera);
    this.camera = toPixels(camera, this.canvas.clientWidth, this.canvas.clientHeight);
  }

  /** The base has a texture of its own, which is kept if only overlays have changed. */
  private setLayers({ grid, layers }: Scene): void {
    if (layers.length === 0) {
      const blank = {
        codes: new Uint8Array(product(grid.sizes)),
        colourMap: 'grey',
        opacity: 0,
      } as const;
      this.nv.setImages([imageOf(blank, grid, true)], 0);
      return;
    }
    const [base, old] = [layers[0], this.scene?.layers[0]];
    const keepsBase =
      layers.length > 1 &&
      (['codes', 'colourMap', 'opacity'] as const).every((key) => base[key] === old?.[key]);
    const images = layers.map((layer, i) =>
      keepsBase && i === 0 ? this.nv.volumes[0] : imageOf(layer, grid, i === 0),
    );
    this.nv.setImages(images, keepsBase ? 1 : 0);
  }

  /** A series has the rows that suit the canvas's shape. */
  private layOut(): void {
    const { nv, scene, options, canvas } = this;
    if (!scene || !options) return;
    const aspect = canvas.clientWidth / canvas.clientHeight;
    const rows = options.layout === 'series' ? seriesRows(scene.grid, options, aspect) : [];
    const across = PLANES.indexOf(options.plane);
    const positionOf = (slice: number) => {
      const [x, y, z] = scene.grid.sizes.map((size, axis) =>
        axis === across ? (slice + 0.5) / size : 0.5,
      );
      return nv.frac2mm([x, y, z])[across].toFixed(6);
    };
    const mosaic = rows.map((row) => `${'SCA'[across]} ${row.map(positionOf).join(' ')}`);
    nv.opts.sliceMosaicString = mosaic.join(' ; ');
    this.series = rows.flat();
    nv.drawScene();
  }

  private tiles(): Tile[] {
    const ratio = this.nv.uiData.dpr ?? 1;
    const sizes = this.scene?.grid.sizes;
    return this.nv.screenSlices.flatMap(({ axCorSag, sliceFrac, leftTopWidthHeight }, i) => {
      const plane = PLANES[SLICE_TYPES.indexOf(axCorSag)];
      const [left, top, width, height] = leftTopWidthHeight.map((pixels) =>
        Math.round(pixels / ratio),
      );
      if (!plane || !sizes) return [];
      const [x, y, z] = this.nv.scene.crosshairPos;
      const cursor = this.nv.project([x, y, z], i).map((pixels) => Math.floor(pixels / ratio));
      const level = Math.round(sliceFrac * sizes[PLANES.indexOf(plane)] - 0.5);
      const placement = this.nv.placement(i, sizes).map((pixels) => pixels / ratio);
      return { plane, left, top, width, height, cursor, slice: this.series[i], level, placement };
    });
  }
}

export async function createViewer(
  canvas: HTMLCanvasElement,
  events: ViewerEvents,
): Promise<Viewer> {
  const nv = new NiivueCanvas();
  await nv.attachToCanvas(canvas, false);
  // The element around the canvas takes the focus and the keys.
  canvas.removeAttribute('tabindex');
  nv.resizeListener();
  return new NiivueViewer(nv, canvas, events);
}
