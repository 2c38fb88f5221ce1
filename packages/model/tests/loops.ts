/** Runs each kind of loop over a real library's query while entities leave it, and says what went wrong. */

export const loops = {
  forOf(source, visit) {
    for (const entity of source()) visit(entity);
  },
  forEach(source, visit) {
    source().forEach((entity) => visit(entity));
  },
  forward(source, visit) {
    const list = source();
    for (let i = 0; i < list.length; i++) visit(list[i]);
  },
  forwardToSavedLength(source, visit) {
    const list = source();
    for (let i = 0, length = list.length; i < length; i++) visit(list[i]);
  },
  forwardRereading(source, visit) {
    for (let i = 0; i < source().length; i++) visit(source()[i]);
  },
  backward(source, visit) {
    const list = source();
    for (let i = list.length - 1; i >= 0; i--) visit(list[i]);
  },
  copy(source, visit) {
    for (const entity of [...source()]) visit(entity);
  },
};

/** Enough entities that the middle one is still to come after one step in either direction. */
export const six = (make) => Array.from({ length: 6 }, () => make());

const victims = {
  current: (seen) => seen.at(-1),
  earlier: (seen) => (seen.length === 3 ? seen[0] : undefined),
  later: (seen, members) => (seen.length === 1 ? members[2] : undefined),
};

function faults({ members, source, leave }, loop, chooseVictim) {
  const seen = [];
  const gone = new Set();
  const found = new Set();
  loop(source, (entity) => {
    if (entity === undefined) return void found.add('overruns');
    if (seen.includes(entity)) return void found.add('repeats');
    if (gone.has(entity)) found.add('visits the leaver');
    seen.push(entity);
    const victim = chooseVictim(seen, members);
    if (victim === undefined) return;
    gone.add(victim);
    leave(victim);
  });
  if (gone.size === 0) throw new Error('The loop changed nothing, so it proves nothing.');
  if (members.some((entity) => !seen.includes(entity) && !gone.has(entity))) found.add('skips');
  return [...found].sort().join(', ') || 'safe';
}

/**
 * What happens when the current entity, an earlier one or a later one leaves during the loop.
 * `setUp` makes a fresh `{ members, source, leave }` for each of the three.
 */
export function survey(setUp, loop) {
  return Object.fromEntries(
    Object.entries(victims).map(([name, chooseVictim]) => [name, faults(setUp(), loop, chooseVictim)]),
  );
}

/** A list that stands still during the loop: nothing is lost, but it still holds those that left. */
export const snapshot = { current: 'safe', earlier: 'safe', later: 'visits the leaver' };

/** A `Set`, whose iterator follows deletions. */
export const liveSet = { current: 'safe', earlier: 'safe', later: 'safe' };

export const liveForward = { current: 'skips', earlier: 'skips', later: 'safe' };
export const liveBackward = { current: 'safe', earlier: 'safe', later: 'repeats' };

/** Each loop, with its survey over an array that entities leave at once, by splice or by swap. */
export const overLiveArray = Object.entries({
  forOf: liveForward,
  forEach: liveForward,
  forward: liveForward,
  forwardToSavedLength: { current: 'overruns, skips', earlier: 'overruns, skips', later: 'overruns' },
  backward: liveBackward,
  copy: snapshot,
});

export const arrayLoops = overLiveArray.map(([name]) => name);
