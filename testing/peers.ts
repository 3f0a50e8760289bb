import { spawnSync } from 'node:child_process';
import { python } from './needs.ts';

const MAX_BUFFER = 2 ** 30;

/** Runs a peer and returns its output. minc-tools can print HDF5 errors and still exit 0. */
export function runPeer(program, args, input) {
  const { status, stdout, stderr } = spawnSync(program, args.map(String), {
    input,
    maxBuffer: MAX_BUFFER,
    timeout: 60_000,
  });
  if (status !== 0 || /HDF5-DIAG|\(from mi/.test(stderr)) {
    throw new Error(`${program} ${args.join(' ')} failed with ${status}:\n${stderr}`);
  }
  return stdout;
}

export function runPython(script, ...args) {
  return String(runPeer(python(), ['-c', script, ...args]));
}

function doubles(bytes) {
  return new Float64Array(new Uint8Array(bytes).buffer);
}

function numbers(text) {
  return String(text).trim().split(/\s+/).map(Number);
}

/** Real values by minc-tools, in file order. Their marker for a missing voxel becomes NaN. */
export function mincValues(path) {
  const values = doubles(runPeer('mincextract', ['-double', '-normalize', path]));
  return values.map((value) => (value <= -3.4e38 ? Number.NaN : value));
}

/** The type (such as "unsigned short"), valid range and dimensions, slowest first, by minc-tools. */
export function mincHeader(path) {
  const summary = String(runPeer('mincinfo', [path]));
  const [, sign, type, low, high, order] =
    /image: (\w+?)_* (\w+) (\S+) to (\S+)\nimage dimensions: (.*)/.exec(summary);
  const names = order.trim().split(' ');
  const questions = names.flatMap((name) => [
    ...['-dimlength', name],
    ...['start', 'step', 'direction_cosines'].flatMap((key) => ['-attvalue', `${name}:${key}`]),
  ]);
  const answers = String(
    runPeer('mincinfo', ['-error_string', 'absent', ...questions, path]),
  ).split('\n');
  const dimensions = names.map((name, i) => {
    const axis = ['xspace', 'yspace', 'zspace'].map((other) => Number(other === name)).join(' ');
    const filled = answers
      .slice(4 * i, 4 * i + 4)
      .map((line, j) => (line === 'absent' ? ['', '0', '1', axis][j] : line));
    const [size, start, step, ...cosines] = numbers(filled.join(' ')).map((number) => number + 0);
    return { name, size, start, step, cosines };
  });
  return { type: `${sign} ${type}`, validRange: [Number(low), Number(high)], dimensions };
}

/** Writes a MINC file with rawtominc, from doubles in file order. */
export function rawToMinc(path, values, shape, flags = []) {
  const bytes = new Uint8Array(Float64Array.from(values).buffer);
  runPeer('rawtominc', ['-clobber', '-double', '-scan_range', ...flags, path, ...shape], bytes);
  return path;
}

const NIBABEL_LOAD = `
import json, sys, nibabel, numpy
image = nibabel.load(sys.argv[1])
is_minc = isinstance(image, nibabel.Minc1Image)
data = numpy.asanyarray(image.dataobj).ravel(order='C' if is_minc else 'F')
facts = dict(shape=image.shape, affine=image.affine[:3].tolist(), type=str(image.get_data_dtype().name))
if not is_minc and image.header['qform_code'] > 0:
    facts['qform'] = image.get_qform()[:3].tolist()
sys.stdout.buffer.write(json.dumps(facts).encode() + b'\\n')
sys.stdout.buffer.write(data.astype(complex if numpy.iscomplexobj(data) else float).tobytes())
`;

/** Shape, affine, type and the values in file order, by nibabel. */
export function nibabelLoad(path) {
  const output = runPeer(python(), ['-c', NIBABEL_LOAD, path]);
  const end = output.indexOf(10);
  return { ...JSON.parse(output.subarray(0, end)), values: doubles(output.subarray(end + 1)) };
}
