import { Tasks, wait, World } from 'tenet-ecs';
import { expect, test } from 'vitest';
import { expectError, Placed, Puppet, Rock } from './game.ts';

function setUp() {
  const engine = new Puppet();
  const tasks = engine.use(Tasks);
  const world = new World({ engines: [engine] });
  const log = [];
  const play = (frames: number) => Array.from({ length: frames }, () => world.update(0.1));
  /** The number of frames until the task ends. */
  const finish = (task) => {
    let frames = 0;
    for (; task.state === 'running' && frames < 100; frames++) play(1);
    return frames;
  };
  function* counting(name = '', frames = Infinity) {
    try {
      for (let n = 0; n < frames; n++) {
        log.push(`${name}${n}`);
        yield;
      }
      return name;
    } finally {
      log.push(`${name}end`);
    }
  }
  return { engine, tasks, world, log, play, finish, counting };
}

test('routines run one after another, waiting for time, frames and conditions', () => {
  const { tasks, finish } = setUp();
  let asked = 0;
  const task = tasks.run(function* () {
    yield* wait.seconds(1);
    yield* wait.frames(2);
    yield* wait.until(() => ++asked === 4);
    return yield;
  });
  expect([finish(task), task.state, task.result]).toEqual([1 + 10 + 2 + 3 + 1, 'done', 0.1]);
});

test('all gives every result, and race stops the losers', () => {
  const { tasks, log, finish, counting } = setUp();
  const all = tasks.run(wait.all(counting('a', 2), () => counting('b', 1), wait.all()));
  expect([finish(all), all.result, log.splice(0)]).toEqual([
    3,
    ['a', 'b', []],
    ['a0', 'b0', 'a1', 'bend', 'aend'],
  ]);
  const race = tasks.run(wait.race(counting('a'), counting('b', 1)));
  expect([finish(race), race.result, log]).toEqual([2, 'b', ['a0', 'b0', 'a1', 'bend', 'aend']]);
});

test('a promise resumes its task inside a frame', async () => {
  const { tasks, play } = setUp();
  const errors = [];
  const kept = tasks.run(wait.promise(Promise.resolve(7)));
  tasks.run(wait.promise(Promise.reject('no')), { onError: (error) => errors.push(error) });
  play(1);
  await Promise.resolve();
  expect(kept.state).toBe('running');
  play(1);
  expect([kept.result, errors]).toEqual([7, ['no']]);
});

test('work spreads over frames', () => {
  const { tasks, log, play } = setUp();
  const task = tasks.run(wait.spread([1, 2, 3, 4], 2, (n) => log.push(n)));
  play(1);
  expect(log).toEqual([1, 2]);
  play(1);
  expect([log, task.state]).toEqual([[1, 2, 3, 4], 'done']);
});

test('pause, resume, restart and stop', () => {
  const { tasks, log, play, counting } = setUp();
  const task = tasks.run(counting);
  for (const control of ['pause', 'resume', 'restart', 'stop', 'resume', 'restart']) {
    play(1);
    task[control]();
  }
  play(1);
  expect(log).toEqual(['0', '1', 'end', '0', 'end', '0']);
  expectError(() => tasks.run(counting()).restart(), 'invalid-argument', 'generator function');
});

test('a task can stop or restart itself', () => {
  const { tasks, log, play } = setUp();
  const task = tasks.run(function* () {
    try {
      task[log.length ? 'stop' : 'restart']();
      yield;
      log.push('unreachable');
    } finally {
      log.push('end');
    }
  });
  play(3);
  expect([log, task.state]).toEqual([['end', 'end'], 'stopped']);
});

test('a tied task is held while its entity is disabled, and stops when it dies', () => {
  const { tasks, world, log, play, counting } = setUp();
  const entity = world.entities.build(Rock);
  const task = tasks.run(counting, { entity });
  expect([tasks.of(entity), world.use(Tasks).of(entity)]).toEqual([[task], []]);
  world.entities.disable(entity);
  play(2);
  world.entities.enable(entity);
  play(1);
  world.entities.destroy(entity);
  expect([log, task.state, tasks.of(entity)]).toEqual([['0', 'end'], 'stopped', []]);
  expectError(() => task.restart(), 'dead-entity', entity);
});

test('tasks follow their engine, and end with the world', () => {
  const { engine, tasks, world, log, play, counting } = setUp();
  tasks.run(counting);
  play(1);
  world.disable(engine);
  play(2);
  world.dispose();
  expect(log).toEqual(['0', 'end']);
});

test('a failure is named, and the other tasks go on', () => {
  const { tasks, world, log, play, counting } = setUp();
  const cause = new Error('boom');
  const entity = world.entities.build(Rock);
  const task = tasks.run(
    wait.until(() => {
      throw cause;
    }),
    { entity, name: 'fuse' },
  );
  tasks.run(counting);
  expect(expectError(() => play(1), 'task-failed', 'Puppet', 'fuse', `entity ${entity}`).cause).toBe(cause);
  play(1);
  expect([task.state, log]).toEqual(['failed', ['0', '1']]);
});

test('a second failure in one frame is not lost', () => {
  const { tasks, play } = setUp();
  for (const name of ['first', 'second'])
    tasks.run(
      wait.until(() => JSON.parse('{')),
      { name },
    );
  const { suppressed } = expectError(() => play(1), 'task-failed', 'first');
  expect(suppressed).toMatchObject([{ message: expect.stringContaining('second') }]);
});

test('misuse', () => {
  const { tasks, world, play } = setUp();
  expectError(() => tasks.run(async function* () {}), 'invalid-argument', 'not async');
  tasks.run(function* () {
    yield wait.frames(1);
  });
  expectError(() => play(1), 'invalid-value', 'yield*');
  world.entities.build(Rock);
  tasks.run(function* () {
    for (const { position } of world.query(Placed)) {
      position.x++;
      yield;
    }
  });
  expectError(() => play(2), 'interrupted-loop', 'ids()');
});
