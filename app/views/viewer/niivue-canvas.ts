import { DRAG_MODE, Niivue, type NVImage, SHOW_RENDER } from '@niivue/niivue';

/** NiiVue, less what Sulcus does for itself: keys, drops, windows, colour bars and text. */
export class NiivueCanvas extends Niivue {
  onDrawn?: () => void;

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
      crosshairColor: [0.35, 0.7, 1, 1],
      crosshairWidthUnit: 'percent',
      multiplanarShowRender: SHOW_RENDER.NEVER,
      multiplanarPadPixels: 6,
      centerMosaic: true,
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

  /** Replaces all of the images, with one rebuild of the textures. */
  setImages(images: NVImage[]): void {
    this.volumes = images;
    [this.back, ...this.overlays] = images;
    images.forEach((image, layer) => void this.refreshLayers(image, layer));
    this.furthestVertexFromOrigin = this.volumeObject3D?.furthestVertexFromOrigin ?? 0;
  }
}
