import { Loader, Text } from '@mantine/core';
import { useEffect, useMemo } from 'react';
import { anglesOf, type DisplayGrid } from '../../src/imaging/display-grid.ts';
import { splitEnding } from '../engine/names.ts';
import { report } from '../stores/messages.ts';
import { ColourBar } from '../views/colour-bar.tsx';
import { download } from '../views/download.ts';
import { AnnotationLayer } from '../views/viewer/annotation-layer.tsx';
import { annotate } from '../views/viewer/annotations.ts';
import { pictureOf } from '../views/viewer/picture.ts';
import { useViewer } from '../views/viewer/use-viewer.ts';
import { FrameSlider } from './frame-slider.tsx';
import { codingOf } from './layer-style.ts';
import { type Layer, useLayers } from './layers.ts';
import { legendOf, paintSurface } from './paint-surface.ts';
import { Readout } from './readout.tsx';
import { useSurfaces } from './surfaces.ts';
import { useScene } from './use-scene.ts';
import { cursorInSight, useVertexPicking } from './vertex-picking.ts';
import { useViewKeys } from './view-keys.ts';
import { goToIndex, usePlace, useViewOptions } from './view-state.ts';
import { ViewToolbar } from './view-toolbar.tsx';

/** What a reader of the picture could otherwise mistake. */
function cautionFor(grid: DisplayGrid, layers: readonly Layer[]): string {
  const { obliquity } = anglesOf(grid);
  return [
    obliquity >= 0.5 && `Slices follow the voxels, ${obliquity.toFixed(0)}° oblique`,
    grid.coarsening > 1 &&
      `Drawn at 1/${grid.coarsening * (layers[0]?.reduction?.factor ?? 1)} resolution, to fit the graphics card`,
    ...layers.map(
      ({ name, reduction }) =>
        reduction && `${name} is too large to load: shown at 1/${reduction.factor} resolution`,
    ),
  ]
    .filter(Boolean)
    .join('. ');
}

export function ImageView() {
  const { layers } = useLayers();
  const { grid, cursor, isChosen } = usePlace();
  const options = useViewOptions();
  const { surfaces } = useSurfaces();
  const isEmpty = layers.length + surfaces.length === 0;
  const { host, viewer, failure, projection } = useViewer(goToIndex);
  const { value: scene, error, isStale } = useScene(layers, failure || isEmpty ? undefined : grid);
  const seen = useMemo(
    () => surfaces.filter(({ visible, opacity }) => visible && opacity > 0),
    [surfaces],
  );
  const painted = useMemo(() => seen.map(paintSurface), [seen]);
  useEffect(() => {
    if (scene) viewer?.draw(scene, painted, options, cursor);
  }, [viewer, scene, painted, options, cursor]);

  const { tiles, camera } = projection;
  const picking = useVertexPicking(seen, camera);
  const mark = camera && isChosen ? cursorInSight(seen, camera, cursor) : undefined;
  const annotations =
    scene && annotate({ tiles, grid: scene.grid, surfaces: painted, mark }, options);
  const is3d = options.layout === '3d';
  const legends = useMemo(
    () => [
      ...layers
        .filter(({ visible }) => visible)
        .map((layer) => ({
          title: layer.name,
          colourMap: layer.colourMap,
          coding: codingOf(layer),
        })),
      ...seen.flatMap(({ overlay }) => (overlay && is3d ? legendOf(overlay) : [])),
    ],
    [layers, seen, is3d],
  );
  const isBusy = !failure && (isStale || !viewer);
  const savePicture = () => {
    if (!viewer || !annotations || isStale) return;
    const name = `${splitEnding([...layers, ...surfaces].at(-1)?.name ?? '')[0]}.png`;
    pictureOf(viewer, annotations, legends).then((blob) => download(name, blob), report);
  };
  useViewKeys(viewer, savePicture);
  const notice =
    failure ?? error ?? (isEmpty && 'Pick a volume or a surface in the list to see it.');

  return (
    <div className="column">
      <ViewToolbar viewer={scene && viewer} savePicture={savePicture} />
      <div
        className="image-view grow"
        role="application"
        aria-label="Image view"
        aria-busy={isBusy}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys move the crosshair
        tabIndex={0}
        onPointerDown={({ currentTarget }) => currentTarget.focus()}
      >
        <div className="image-frame grow">
          <div ref={host} className="image-canvas" {...picking} />
          {annotations && <AnnotationLayer {...annotations} />}
        </div>
        <div className="image-legends">
          {legends.map((legend, i) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: two surfaces may show the same data
            <ColourBar key={i} legend={legend} />
          ))}
          <Text c="#a6abb2" fz={11} ml="auto">
            {scene && cautionFor(scene.grid, layers)}
          </Text>
        </div>
        {isBusy && <Loader size={14} color="gray" pos="absolute" top={8} right={8} />}
        {(notice || !scene) && (
          <div className="image-notice" role="status">
            {notice}
          </div>
        )}
      </div>
      <FrameSlider />
      <Readout />
    </div>
  );
}
