import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { messageOf } from '../../data/errors.ts';
import { damaged, truncated } from '../byte-source.ts';

export type Metadata = Readonly<Record<string, string>>;

/** The root element. The parser loads no DTD and expands no entity that a file defines. */
export function parseGifti(text: string, name: string): XmlElement {
  if (!/<\/GIFTI\s*>/.test(text)) throw truncated(name, 'it ends before </GIFTI>');
  try {
    return parseXml(text.trim()).root as XmlElement;
  } catch (error) {
    throw damaged(name, `its XML is faulty: ${messageOf(error).split('\n')[0]}`);
  }
}

/** The elements at the end of a path of tags. */
export function elementsAt(parent: XmlElement, ...[tag, ...deeper]: string[]): XmlElement[] {
  if (!tag) return [parent];
  return parent.children.flatMap((child) =>
    child instanceof XmlElement && child.name === tag ? elementsAt(child, ...deeper) : [],
  );
}

export function textAt(parent: XmlElement, tag: string): string {
  return elementsAt(parent, tag)[0]?.text.trim() ?? '';
}

export function metadataOf(element: XmlElement): Metadata {
  const entries = elementsAt(element, 'MetaData', 'MD');
  return Object.fromEntries(entries.map((md) => [textAt(md, 'Name'), textAt(md, 'Value')]));
}
