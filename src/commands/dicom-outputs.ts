import type { Naming } from '../formats/dicom/output-names.ts';
import type { DicomSeries } from '../formats/dicom/series.ts';
import { convert } from '../operations/convert.ts';
import { sourceNode, stepNode } from '../pipeline/node.ts';
import type { Output } from './command.ts';

export interface Conversion extends Naming {
  readonly useStatedRange?: boolean;
  /** For the history. An anonymised file never gets it, since paths often hold the name. */
  readonly commandLine?: string;
}

/** The MINC file that each series becomes, with its path within the output folder or zip. */
export async function dicomOutputs(
  series: readonly DicomSeries[],
  conversion: Conversion = {},
): Promise<Output[]> {
  const { anonymise, useStatedRange } = conversion;
  const commandLine = anonymise
    ? 'sulcus dcm2mnc -anon'
    : (conversion.commandLine ?? 'sulcus dcm2mnc');
  const { outputPaths } = await import('../formats/dicom/output-names.ts');
  return (await outputPaths(series, conversion)).map((path, i) => {
    const volume = sourceNode(series[i].name, {
      series: { ...series[i], anonymise, useStatedRange },
    });
    const node = stepNode(convert, {
      inputs: { data: volume },
      parameters: {},
      name: path,
      commandLine,
    });
    return { path, node };
  });
}
