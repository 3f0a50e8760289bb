import { installNodePlatform } from '../platform/node.ts';

installNodePlatform();
