import { type Annotations, LINE_COLOUR } from './annotations.ts';
import type { Outline } from './outlines.ts';

function OutlineOnTile({ tile: { left, top, width, height, placement }, colour, path }: Outline) {
  return (
    <svg
      className="outline"
      aria-hidden="true"
      viewBox={`${left} ${top} ${width} ${height}`}
      style={{ left, top, width, height }}
    >
      <path d={path} stroke={colour} transform={`matrix(${placement.join()})`} />
    </svg>
  );
}

export function AnnotationLayer({ captions, lines, outlines }: Annotations) {
  return (
    <div style={{ pointerEvents: 'none' }}>
      {outlines.map((outline, i) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: they have no identity but their place
        <OutlineOnTile key={i} {...outline} />
      ))}
      {lines.map((box) => (
        <div
          key={Object.values(box).join()}
          style={{ ...box, position: 'absolute', background: LINE_COLOUR }}
        />
      ))}
      {captions.map(({ text, x, y, plane }) => (
        <span
          key={[plane, text, x, y].join()}
          className="annotation"
          data-plane={plane}
          style={{ left: x, top: y }}
        >
          {text}
        </span>
      ))}
    </div>
  );
}
