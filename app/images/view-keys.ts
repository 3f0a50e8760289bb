import { useKeys } from '../stores/keys.ts';
import { PLANES, type Viewer } from '../views/viewer/scene.ts';
import { stepCursor, useViewOptions } from './view-state.ts';

export const LAYOUTS = [
  { value: 'planes', label: 'Planes' },
  { value: 'slice', label: 'Slice' },
  { value: 'series', label: 'Series' },
  { value: '3d', label: '3D' },
] as const;

export const ZOOM_STEP = 1.25;
const TURN_DEGREES = 15;
const VIEW = '.image-view';

/** Moves the crosshair across (0), up (1) or through (2) the single slice, or else the axial one. */
function step(direction: number, by: number): void {
  const { layout, plane, radiological } = useViewOptions.getState();
  const through = PLANES.indexOf(layout === 'planes' ? 'axial' : plane);
  const axis = [...[0, 1, 2].filter((other) => other !== through), through][direction];
  stepCursor(axis, radiological && axis === 0 && direction === 0 ? -by : by);
}

export function useViewKeys(viewer: Viewer | undefined, savePicture: () => void): void {
  const { getState, setState } = useViewOptions;
  const arrow = (which: number) => {
    const [direction, by] = [Math.floor(which / 2), which % 2 === 0 ? -1 : 1];
    if (getState().layout !== '3d') step(direction, by);
    else if (direction === 0) viewer?.turn(by * TURN_DEGREES, 0);
    else viewer?.turn(0, -by * TURN_DEGREES);
  };
  useKeys('View', [
    {
      keys: ['1', '2', '3', '4'],
      does: 'Planes, slice, series, 3D',
      run: (which) => setState({ layout: LAYOUTS[which].value }),
    },
    {
      keys: ['v'],
      does: 'Go to the view',
      run: () => document.querySelector<HTMLElement>(VIEW)?.focus(),
    },
    {
      keys: ['ArrowLeft', 'ArrowRight', 'ArrowDown', 'ArrowUp'],
      does: 'In the view: move the crosshair, or turn 3D',
      within: VIEW,
      run: arrow,
    },
    {
      keys: ['PageDown', 'PageUp'],
      does: 'In the view: change the slice',
      within: VIEW,
      run: (which) => step(2, which === 0 ? -1 : 1),
    },
    {
      keys: ['-', '+'],
      does: 'Zoom out and in',
      run: (which) => viewer?.zoom(which === 0 ? 1 / ZOOM_STEP : ZOOM_STEP),
    },
    { keys: ['0'], does: 'Fit the image to the view', run: () => viewer?.resetCamera() },
    {
      keys: ['x'],
      does: 'Show or hide the crosshair',
      run: () => setState({ crosshair: !getState().crosshair }),
    },
    { keys: ['p'], does: 'Save the view as PNG', run: savePicture },
  ]);
}
