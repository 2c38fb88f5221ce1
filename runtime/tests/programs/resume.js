// Loads the kingdom from standard input, plays on, and prints its save.
import { readFileSync } from 'node:fs';
import { newWorld, play } from './kingdom.js';

const world = newWorld();
world.load(readFileSync(0));
process.stdout.write(play(world, 100).save());
