import { type Annotations, LINE_COLOUR } from './annotations.ts';

export function AnnotationLayer({ captions, lines }: Annotations) {
  return (
    <div style={{ pointerEvents: 'none' }}>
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
