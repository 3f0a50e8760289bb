import { expect, test } from 'vitest';
import { expectRefusal } from '../../testing/assertions.ts';
import { scratchFolder } from '../../testing/scratch.ts';
import { makeVolume, save } from '../../testing/volumes.ts';
import { mincmath } from '../operations/mincmath.ts';
import { Graph } from './graph.ts';
import { runJob } from './job.ts';
import { dataNode, pathNode, stepNode } from './node.ts';

const scratch = scratchFolder();
const volume = makeVolume({ yspace: 1, xspace: 2 }, [3, 4]);
const leaf = dataNode('leaf', volume);
const math = (operation, ...volumes) =>
  stepNode(mincmath, { inputs: { volumes }, parameters: { operation } });

function watchedGraph(options) {
  const jobs = [];
  const run = (job, watch) => {
    jobs.push(job);
    return runJob(job, watch);
  };
  return { jobs, graph: new Graph({ run, ...options }) };
}

test('making a node reads nothing, but checks its call', async () => {
  const node = math('sqrt', pathNode(scratch('absent.mnc')));
  await expectRefusal(
    () => new Graph({ run: runJob }).evaluate(node),
    'file-missing',
    /absent.mnc/,
  );
  await expectRefusal(() => math('sub', leaf), 'bad-parameter', /sub takes 2 volumes/);
  await expectRefusal(() => math('sum', leaf), 'bad-parameter', /Operation cannot be "sum"/);
});

test('equal nodes run once, whether asked for at once or in turn', async () => {
  const { graph, jobs } = watchedGraph();
  const sum = await graph.evaluate(math('add', math('square', leaf), math('square', leaf)));
  await graph.evaluate(math('square', leaf));
  expect([...sum.data.voxels]).toEqual([18, 32]);
  expect(jobs.map(({ parameters }) => parameters.operation)).toEqual(['square', 'add']);
});

test('files in a list reach the job unread', async () => {
  const { graph, jobs } = watchedGraph();
  const files = [await save(volume, scratch('a.nii')), await save(volume, scratch('b.nii'))].map(
    pathNode,
  );
  expect([...(await graph.evaluate(math('add', ...files))).data.voxels]).toEqual([6, 8]);
  expect(jobs).toHaveLength(1);
  expect(jobs[0].inputs.volumes.map(Object.keys)).toEqual(Array(2).fill(['name', 'source']));
});

test('past its budget the cache forgets the oldest result, and computes it again', async () => {
  const { graph, jobs } = watchedGraph({ cacheBytes: 16 });
  for (const operation of ['abs', 'sqrt', 'abs', 'square', 'abs', 'sqrt'])
    await graph.evaluate(math(operation, leaf));
  expect(jobs.map(({ parameters }) => parameters.operation)).toEqual([
    'abs',
    'sqrt',
    'square',
    'sqrt',
  ]);
});

test('a shared run goes on until the last who waits for it has cancelled', async () => {
  const signals = [];
  const graph = new Graph({ run: (_job, { signal }) => new Promise(() => signals.push(signal)) });
  const controllers = [new AbortController(), new AbortController()];
  const waits = controllers.map(({ signal }) => graph.evaluate(math('abs', leaf), { signal }));
  await expect.poll(() => signals.length).toBe(1);
  for (const [i, controller] of controllers.entries()) {
    controller.abort();
    await expectRefusal(() => waits[i], 'cancelled', /Cancelled/);
    expect(signals[0].aborted).toBe(i === 1);
  }
});

test('progress rises to 1, and cancelling stops the work between inputs', async () => {
  const [seen, controller] = [[], new AbortController()];
  await new Graph({ run: runJob }).evaluate(math('add', leaf, leaf), {
    progress: (fraction) => seen.push(fraction),
  });
  expect(seen).toEqual([0, 0.5, 1]);
  const progress = (fraction) => seen.push(fraction) && fraction > 0 && controller.abort();
  const job = {
    ...math('add', leaf),
    inputs: { volumes: Array(4).fill({ name: 'leaf', result: { data: volume, notes: [] } }) },
  };
  await expectRefusal(
    () => runJob(job, { progress, signal: controller.signal }),
    'cancelled',
    /Cancelled/,
  );
  expect(seen.slice(3)).toEqual([0, 0.25]);
});
