import { serveEngines } from 'tenet-ecs';
import { becomeWorker, engines } from './engines.js';

const mode = globalThis.name ?? process.argv[2];
if (mode === 'broken') throw new Error('no start');
becomeWorker();
if (mode === 'idle') setInterval(() => {}, 1000);
else serveEngines(mode === 'reversed' ? [...engines].reverse() : engines);
