import { installNodePlatform } from './node.ts';

// The library as Node imports it: the same, with a disk.
installNodePlatform();

export * from '../src/index.ts';
