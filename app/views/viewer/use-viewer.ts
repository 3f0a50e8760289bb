import { useEffect, useRef, useState } from 'react';
import { messageOf } from '../../../src/data/errors.ts';
import { longestTextureSide } from './graphics.ts';
import type { Projection, Viewer, ViewerEvents } from './scene.ts';

const STILL_WORKS = 'Values, analyses and saving still work.';
const NO_WEBGL = `Images cannot be drawn, because this browser has no WebGL2. Turn on hardware acceleration, or try another browser. ${STILL_WORKS}`;
const LOST = `The browser stopped drawing, perhaps for lack of graphics memory. Save your results, and reload the page. ${STILL_WORKS}`;

/** Puts a viewer in the element that is given `host`, or says why there can be none. */
export function useViewer(onPick: ViewerEvents['onPick']) {
  const host = useRef<HTMLDivElement>(null);
  const [{ viewer, failure }, setState] = useState<{ viewer?: Viewer; failure?: string }>({});
  const [projection, setProjection] = useState<Projection>({ tiles: [] });
  useEffect(() => {
    if (longestTextureSide() === 0) return setState({ failure: NO_WEBGL });
    const canvas = document.createElement('canvas');
    host.current?.append(canvas);
    const settle = (state: { viewer?: Viewer; failure?: string }) =>
      canvas.isConnected && setState(state);
    canvas.addEventListener('webglcontextlost', () => settle({ failure: LOST }));
    const onDrawn = (drawn: Projection) =>
      setProjection((old) => (JSON.stringify(old) === JSON.stringify(drawn) ? old : drawn));
    const started = import('./niivue-adapter.ts').then(({ createViewer }) =>
      canvas.isConnected ? createViewer(canvas, { onPick, onDrawn }) : undefined,
    );
    started.then(
      (created) => settle({ viewer: created }),
      (error) => settle({ failure: `Images cannot be drawn: ${messageOf(error)} ${STILL_WORKS}` }),
    );
    return () => {
      canvas.remove();
      started.then(
        (created) => created?.dispose(),
        () => {},
      );
    };
  }, [onPick]);
  return { host, viewer, failure, projection };
}
