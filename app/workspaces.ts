import { type ComponentType, lazy } from 'react';

/** A screen made for one job. Its code is loaded when it is first shown. */
export interface Workspace {
  readonly title: string;
  readonly Screen: ComponentType;
  /** What its card on the first screen runs, through to a finished result. */
  readonly example: {
    readonly summary: string;
    readonly credit: { readonly text: string; readonly href: string };
    run(): Promise<void>;
  };
}

/** Every workspace. A new one needs its own folder and a place here. */
export const WORKSPACES: readonly Workspace[] = [
  {
    title: 'Images',
    Screen: lazy(() => import('./images/images-workspace.tsx')),
    example: {
      summary: 'View a T1 head, and threshold it with mincmath.',
      credit: {
        text: 'Colin27, Montreal Neurological Institute, from MRIcron',
        href: 'examples/NOTICE.txt',
      },
      run: async () => (await import('./images/example.ts')).runExample(),
    },
  },
];
