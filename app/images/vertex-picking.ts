import { type PointerEvent, useRef } from 'react';
import { hitAt, positionOf } from '../../src/imaging/mesh/picking.ts';
import { type Affine, applyToPoint } from '../../src/numeric/affine.ts';
import { type Vec3, vec3 } from '../../src/numeric/vector.ts';
import { select } from '../stores/library.ts';
import type { SurfaceLayer } from './surfaces.ts';
import { usePlace } from './view-state.ts';

/** In pixels: a pointer that has gone further was turning the view. */
const CLICK_REACH = 4;
/** In mm: a point this little behind a surface counts as on it. */
const SKIN = 0.5;

function frontmost(layers: readonly SurfaceLayer[], camera: Affine, x: number, y: number) {
  const hits = layers.flatMap((layer) => {
    const hit = hitAt(layer.surface(), camera, x, y);
    return hit ? { ...hit, layer } : [];
  });
  return hits.sort((a, b) => a.depth - b.depth).at(0);
}

/** Where the cursor is in the 3D view, unless an opaque surface hides it. */
export function cursorInSight(
  layers: readonly SurfaceLayer[],
  camera: Affine,
  cursor: Vec3,
): number[] | undefined {
  const [x, y, depth] = applyToPoint(camera, cursor);
  const front = frontmost(
    layers.filter(({ opacity }) => opacity === 1),
    camera,
    x,
    y,
  );
  return front && front.depth < depth - SKIN ? undefined : [Math.floor(x), Math.floor(y)];
}

/** Handlers for the element of the 3D view, by which a click moves the cursor to the vertex under it. */
export function useVertexPicking(layers: readonly SurfaceLayer[], camera: Affine | undefined) {
  const pressed = useRef([0, 0]);
  return {
    onPointerDown({ clientX, clientY }: PointerEvent) {
      pressed.current = [clientX, clientY];
    },
    onPointerUp({ clientX, clientY, button, currentTarget }: PointerEvent) {
      const [x, y] = pressed.current;
      if (!camera || button !== 0 || Math.hypot(clientX - x, clientY - y) > CLICK_REACH) return;
      const { left, top } = currentTarget.getBoundingClientRect();
      const hit = frontmost(layers, camera, x - left, y - top);
      if (!hit) return;
      const position = positionOf(hit.layer.surface(), hit.vertex);
      const cursor = vec3((axis) => Number(position[axis].toFixed(3)) + 0);
      usePlace.setState({
        cursor,
        isChosen: true,
        picked: { id: hit.layer.id, vertex: hit.vertex, cursor },
      });
      select(hit.layer.id);
    },
  };
}
