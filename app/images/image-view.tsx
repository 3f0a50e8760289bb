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
import { useLayers } from './layers.ts';
import { Readout } from './readout.tsx';
import { useScene } from './use-scene.ts';
import { useViewKeys } from './view-keys.ts';
import { goToIndex, usePlace, useViewOptions } from './view-state.ts';
import { ViewToolbar } from './view-toolbar.tsx';

/** What a reader of the picture could otherwise mistake. */
function cautionFor(grid: DisplayGrid): string {
  const { obliquity } = anglesOf(grid);
  return [
    obliquity >= 0.5 && `Slices follow the voxels, ${obliquity.toFixed(0)}° oblique`,
    grid.coarsening > 1 && `Drawn at 1/${grid.coarsening} resolution`,
  ]
    .filter(Boolean)
    .join('. ');
}

export function ImageView() {
  const { layers } = useLayers();
  const { grid, cursor } = usePlace();
  const options = useViewOptions();
  const { host, viewer, failure, tiles } = useViewer(goToIndex);
  const { value: scene, error, isStale } = useScene(failure ? [] : layers, grid);
  useEffect(() => {
    if (scene) viewer?.draw(scene, options, cursor);
  }, [viewer, scene, options, cursor]);

  const annotations = scene && annotate(tiles, scene.grid, options);
  const legends = useMemo(
    () =>
      layers
        .filter(({ visible }) => visible)
        .map((layer) => ({
          title: layer.name,
          colourMap: layer.colourMap,
          coding: codingOf(layer),
        })),
    [layers],
  );
  const isBusy = !failure && (isStale || !viewer);
  const savePicture = () => {
    if (!viewer || !annotations || isStale) return;
    const name = `${splitEnding(layers[layers.length - 1].name)[0]}.png`;
    pictureOf(viewer, annotations, legends).then((blob) => download(name, blob), report);
  };
  useViewKeys(viewer, savePicture);
  const notice =
    failure ?? error ?? (layers.length === 0 && 'Pick a volume in the list to see it.');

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
          <div ref={host} className="image-canvas" />
          {annotations && <AnnotationLayer {...annotations} />}
        </div>
        <div className="image-legends">
          {legends.map((legend) => (
            <ColourBar key={legend.title} legend={legend} />
          ))}
          <Text c="#a6abb2" fz={11} ml="auto">
            {scene && cautionFor(scene.grid)}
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
