/** A message that ends in a line of code, with a caret under its fault. */
const POINTING = /^(.*)\n {2}([^\n]*\n) {2}( *\^)$/s;

/** Keeps a caret under what it points at, and in sight. Any other message is left as it is. */
export function Aligned({ text }: { text: string }) {
  const [, complaint, code, caret] = POINTING.exec(text) ?? [];
  if (!caret) return text;
  const reveal = (block: HTMLElement | null) => {
    const share = caret.length / Math.max(code.length, caret.length);
    block?.scrollTo({ left: share * block.scrollWidth - block.clientWidth / 2 });
  };
  return (
    <>
      {complaint}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <code ref={reveal} className="aligned mono" tabIndex={0}>
        {code + caret}
      </code>
    </>
  );
}
