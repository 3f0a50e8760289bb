import { type MessagePort, parentPort } from 'node:worker_threads';
import { installNodePlatform } from '../platform/node.ts';
import { endpointOf } from './node-pool.ts';
import { serve } from './serve.ts';
import { TASKS } from './tasks.ts';

installNodePlatform(1);
serve(TASKS, endpointOf(parentPort as MessagePort));
