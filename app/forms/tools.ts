import { create } from 'zustand';
import { OPERATIONS } from '../../src/operations/catalogue.ts';

/** No operation, since it makes many files; it has a form of its own. */
export const DICOM_TOOL = {
  name: 'dcm2mnc',
  title: 'Convert DICOM',
  summary: 'Convert every open series to MINC, in one zip',
};

export const TOOLS = [...OPERATIONS, DICOM_TOOL];

const GROUPS = {
  'Voxel values': ['mincmath', 'minccalc', 'mincblur', 'mincmakescalar'],
  Grids: ['mincresample', 'mincreshape', 'crop'],
  'Masks and labels': ['dilate', 'erode', 'mincdefrag'],
  Transforms: ['param2xfm', 'xfmconcat', 'xfminvert', 'transform_volume'],
  Surfaces: [
    'mesh-from-mask',
    'ellipsoid',
    'transform_objects',
    'average-surfaces',
    'sample-volume',
  ],
  Formats: ['dcm2mnc', 'convert'],
};

const grouped = Object.values(GROUPS).flat();
const Other = TOOLS.map(({ name }) => name).filter((name) => !grouped.includes(name));

export const TOOL_GROUPS = Object.entries({ ...GROUPS, Other }).map(([group, names]) => ({
  group,
  items: names
    .flatMap((wanted) => TOOLS.filter(({ name }) => name === wanted))
    .map(({ name, title }) => ({
      value: name,
      label: title,
    })),
}));

/** The tool whose form is shown. */
export const useTool = create(() => ({ name: TOOLS[0].name }));
