import { Button, Group, SegmentedControl, Select } from '@mantine/core';
import {
  IconBlur,
  IconCamera,
  IconCrosshair,
  IconFlipHorizontal,
  IconMaximize,
  IconZoomIn,
  IconZoomOut,
} from '@tabler/icons-react';
import { IconButton } from '../views/icon-button.tsx';
import type { Plane, Viewer, ViewOptions } from '../views/viewer/scene.ts';
import { LAYOUTS, ZOOM_STEP } from './view-keys.ts';
import { useViewOptions } from './view-state.ts';

const PLANE_CHOICES = [
  { value: 'axial', label: 'Axial' },
  { value: 'coronal', label: 'Coronal' },
  { value: 'sagittal', label: 'Sagittal' },
];

const SERIES_LENGTHS = [6, 12, 24, 48].map((count) => ({
  value: `${count}`,
  label: `${count} slices`,
}));

const SWITCHES = [
  { key: 'crosshair', label: 'Crosshair', icon: IconCrosshair },
  { key: 'smooth', label: 'Smooth between voxels', icon: IconBlur },
  { key: 'radiological', label: 'Radiological: left on the right', icon: IconFlipHorizontal },
] as const;

export function ViewToolbar({ viewer, savePicture }: { viewer?: Viewer; savePicture(): void }) {
  const options = useViewOptions();
  const { layout, plane, seriesLength } = options;
  const set = useViewOptions.setState;
  const cannotZoom = !viewer || layout === 'series';
  return (
    <Group gap="sm" px="sm" py="xs" mih={38}>
      <SegmentedControl
        aria-label="Layout"
        data={[...LAYOUTS]}
        value={layout}
        onChange={(chosen) => set({ layout: chosen as ViewOptions['layout'] })}
      />
      {(layout === 'slice' || layout === 'series') && (
        <Select
          aria-label="Plane"
          w={92}
          data={PLANE_CHOICES}
          value={plane}
          allowDeselect={false}
          onChange={(chosen) => set({ plane: chosen as Plane })}
        />
      )}
      {layout === 'series' && (
        <Select
          aria-label="Length of the series"
          w={98}
          data={SERIES_LENGTHS}
          value={`${seriesLength}`}
          allowDeselect={false}
          onChange={(chosen) => set({ seriesLength: Number(chosen) })}
        />
      )}
      <Group gap={2} ml="auto" wrap="nowrap">
        {SWITCHES.map(({ key, label, icon }) => (
          <IconButton
            key={key}
            label={label}
            icon={icon}
            pressed={options[key]}
            onClick={() => set({ [key]: !options[key] })}
          />
        ))}
        <IconButton
          label="Zoom out"
          icon={IconZoomOut}
          disabled={cannotZoom}
          onClick={() => viewer?.zoom(1 / ZOOM_STEP)}
        />
        <IconButton
          label="Zoom in"
          icon={IconZoomIn}
          disabled={cannotZoom}
          onClick={() => viewer?.zoom(ZOOM_STEP)}
        />
        <IconButton
          label="Fit to the view"
          icon={IconMaximize}
          disabled={cannotZoom}
          onClick={() => viewer?.resetCamera()}
        />
        <Button
          size="compact-xs"
          variant="default"
          ml="xs"
          aria-label="Save the view as PNG"
          leftSection={<IconCamera size={14} />}
          disabled={!viewer}
          onClick={savePicture}
        >
          PNG
        </Button>
      </Group>
    </Group>
  );
}
