import { catalogOfProject } from '../index.ts';
import { filesOf, projectOf, ROOT } from './project.ts';

export const plain = (fixture: string) => fixture.replace(/[«»]/g, '');
export const catalogOf = (fixture: string) =>
  catalogOfProject(projectOf(filesOf(plain(fixture))).workspace, ROOT);

export const world = (key: string, members = '') => `type Entity = number;
  export class Sim {
    private next = 0;
    private all: Entity[] = [];
    private stores = new Map<unknown, Map<Entity, any>>();
    spawn(): Entity { this.all.push(this.next); return this.next++; }
    put<T>(e: Entity, key: ${key}, data?: T) { this.stores.get(key)!.set(e, data); }
    read<T>(e: Entity, key: ${key}): T | undefined { return this.stores.get(key)?.get(e); }
    owns(e: Entity, key: ${key}) { return this.stores.get(key)!.has(e); }
    having(...keys: (${key})[]): Entity[] { return this.all.filter((e) => keys.every((key) => this.owns(e, key))); }
    ${members}
  }`;
