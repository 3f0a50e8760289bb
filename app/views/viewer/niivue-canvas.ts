import { DRAG_MODE, Niivue, type NVImage, SHOW_RENDER, SLICE_TYPE } from '@niivue/niivue';

/** A point of the lowest image, as shares of its width, depth and height. */
type Shares = [number, number, number];

/** In the order of the axes that they cut across. */
export const SLICE_TYPES = [SLICE_TYPE.SAGITTAL, SLICE_TYPE.CORONAL, SLICE_TYPE.AXIAL];

/** The axes that run across and up a slice. */
function axesWithin(type: SLICE_TYPE): number[] {
  return [0, 1, 2].filter((axis) => SLICE_TYPES[axis] !== type);
}

/** NiiVue, less what Sulcus does for itself: keys, drops, windows, the crosshair, colour bars and text. */
export class NiivueCanvas extends Niivue {
  onDrawn?: () => void;
  /** Called after the volumes of the 3D view are drawn, with its projection. */
  onRendered?: (projection: ArrayLike<number>) => void;

  constructor() {
    super({
      logLevel: 'error',
      loadingText: '',
      dragAndDropEnabled: false,
      dragMode: DRAG_MODE.none,
      mouseEventConfig: {
        leftButton: { primary: DRAG_MODE.crosshair, withShift: DRAG_MODE.pan },
        rightButton: DRAG_MODE.pan,
        centerButton: DRAG_MODE.pan,
      },
      isForceMouseClickToVoxelCenters: true,
      isOrientationTextVisible: false,
      isOrientCube: true,
      crosshairWidth: 0,
      multiplanarShowRender: SHOW_RENDER.NEVER,
      multiplanarPadPixels: 6,
      centerMosaic: true,
      meshThicknessOn2D: 0,
    });
  }

  override keyDownListener(): void {}
  override keyUpListener(): void {}
  override resetBriCon(): void {}
  override dragEnterListener(): void {}
  override dragOverListener(): void {}
  override async dropListener(): Promise<void> {}

  override drawScene(): void {
    super.drawScene();
    this.onDrawn?.();
  }

  override drawImage3D(...call: Parameters<Niivue['drawImage3D']>): void {
    if (this.volumes.some(({ opacity }) => opacity > 0)) super.drawImage3D(...call);
  }

  override drawMesh3D(...[, , projection]: Parameters<Niivue['drawMesh3D']>): void {
    if (projection) this.onRendered?.(projection);
  }

  /** NiiVue ends by working out gradients for lighting that is not used, at most of the cost. */
  override refreshLayers(image: NVImage, layer: number): void {
    const { gl, blurShader } = this;
    if (blurShader) {
      blurShader.use = () => {
        gl.useProgram(blurShader.program);
        gl.enable(gl.RASTERIZER_DISCARD);
      };
    }
    try {
      super.refreshLayers(image, layer);
    } finally {
      gl.disable(gl.RASTERIZER_DISCARD);
    }
  }

  /** Where a point falls on the canvas, in one of the slices that were drawn. */
  project(point: Shares, slice: number): number[] {
    const { axCorSag, leftTopMM, fovMM, leftTopWidthHeight } = this.screenSlices[slice];
    const [left, top, width, height] = leftTopWidthHeight;
    const mm = this.frac2mm(point);
    const [across, up] = axesWithin(axCorSag).map(
      (axis, i) => (mm[axis] - leftTopMM[i]) / fovMM[i],
    );
    return [left + across * width, top + (1 - up) * height];
  }

  /** `project` for a slice's two indices, as an SVG matrix. */
  placement(slice: number, sizes: readonly number[]): number[] {
    const { axCorSag, sliceFrac } = this.screenSlices[slice];
    const at = (...indices: number[]) => {
      const shares = sizes.map((size, axis) => {
        const index = indices[axesWithin(axCorSag).indexOf(axis)];
        return index === undefined ? sliceFrac : (index + 0.5) / size;
      });
      return this.project(shares as Shares, slice);
    };
    const [width, height] = axesWithin(axCorSag).map((axis) => sizes[axis]);
    const origin = at(0, 0);
    const step = (to: number[], count: number) =>
      to.map((pixels, i) => (pixels - origin[i]) / count);
    return [...step(at(width, 0), width), ...step(at(0, height), height), ...origin];
  }

  /** The inverse of `project`. NiiVue's own leaves the plane of a sheared slice. */
  override screenXY2TextureFrac(x: number, y: number, slice: number): Shares {
    const nowhere: Shares = [-1, -1, -1];
    const { axCorSag, sliceFrac, leftTopWidthHeight } = this.screenSlices[slice];
    const [left, top, width, height] = leftTopWidthHeight;
    const isWithin = x >= left && x < left + width && y >= top && y < top + height;
    if (!isWithin || !SLICE_TYPES.includes(axCorSag)) return nowhere;
    const at = (...shares: number[]) =>
      [0, 1, 2].map((axis) => shares[axesWithin(axCorSag).indexOf(axis)] ?? sliceFrac) as Shares;
    const [x0, y0] = this.project(at(0, 0), slice);
    const [[ax, ay], [bx, by]] = [at(1, 0), at(0, 1)]
      .map((corner) => this.project(corner, slice))
      .map(([cornerX, cornerY]) => [cornerX - x0, cornerY - y0]);
    const area = ax * by - bx * ay;
    const point = at(
      ((x - x0) * by - (y - y0) * bx) / area,
      ((y - y0) * ax - (x - x0) * ay) / area,
    );
    return point.every((share) => share >= 0 && share < 1) ? point : nowhere;
  }

  /** Replaces all of the images. The textures of those below `firstChanged` are kept. */
  setImages(images: NVImage[], firstChanged: number): void {
    this.volumes = images;
    [this.back, ...this.overlays] = images;
    for (let layer = firstChanged; layer < images.length; layer++)
      this.refreshLayers(images[layer], layer);
    this.furthestVertexFromOrigin = this.volumeObject3D?.furthestVertexFromOrigin ?? 0;
  }
}
