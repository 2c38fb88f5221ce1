import type { Column, Population } from '../../../runtime/inspection/index.ts';

/** Sets `hits[row]` for the rows that match. A column at a time is several times quicker than a row at a time. */
type Term = (population: Population, hits: Uint8Array) => void;

const COMPARISON = /^(?:(.+)\.)?([^.<>=!]+)(<=|>=|!=|<|>|=)(.*)$/;

/** Turns what the user typed into a function that gives a population's matching ids. Every word must match. */
export function compileSearch(text: string): (population: Population) => Float64Array {
  const words =
    text
      .toLowerCase()
      .replace(/\s*(<=|>=|!=|<|>|=)\s*/g, '$1')
      .match(/\S+/g) ?? [];
  const terms = words.map((word) => byValue(word) ?? byText(word));
  return (population) => {
    const ids = population.ids();
    if (!terms.length) return ids;
    const found = ids.slice();
    for (const term of terms) {
      const hits = new Uint8Array(ids.length);
      term(population, hits);
      for (let row = 0; row < hits.length; row++) if (!hits[row]) found[row] = 0;
    }
    let count = 0;
    for (let row = 0; row < found.length; row++) if (found[row]) found[count++] = found[row]!;
    return found.subarray(0, count);
  };
}

/** An id, or a part of a name or of a string. */
function byText(word: string): Term {
  const id = /^#?\d+$/.test(word) ? Number(word.replace('#', '')) : undefined;
  // Unlike `toLowerCase`, a pattern makes no new string for each entity.
  const pattern = new RegExp(word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i');
  const matches = (text: string): boolean => pattern.test(text);
  return ({ descriptor, components, columns, ids }, hits) => {
    if ([descriptor, ...components].some(matches)) return void hits.fill(1);
    const row = id ? ids().indexOf(id) : -1;
    if (row >= 0) hits[row] = 1;
    for (const column of columns)
      if (column.kind === 'str' || column.options) markStrings(column, matches, hits);
  };
}

/** A comparison, such as `health.points<10`. */
function byValue(word: string): Term | undefined {
  const [, component, field, operator, operand = ''] = COMPARISON.exec(word) ?? [];
  if (!operator) return undefined;
  const unequal = operator === '!=';
  const [less, greater] = [unequal || operator[0] === '<', unequal || operator[0] === '>'];
  const equal = !unequal && operator.endsWith('=');
  const holds = <T>(a: T, b: T): boolean => (a < b ? less : a > b ? greater : a === b ? equal : unequal);

  return ({ columns }, hits) => {
    for (const column of columns) {
      const { kind, name, options } = column;
      if (name.toLowerCase() !== field || (component && column.component.toLowerCase() !== component))
        continue;
      if (kind === 'str' || kind === 'bool' || options) {
        markStrings(column, (text) => holds(text.toLowerCase(), operand), hits);
      } else if (kind !== 'object' && kind !== 'array' && operand) {
        const values = column.values() as ArrayLike<number>;
        const wanted = kind === 'f32' ? Math.fround(Number(operand)) : Number(operand);
        for (let row = 0; row < hits.length; row++) {
          const value = values[row]!;
          // Written out, because a call would box each number.
          if (value < wanted ? less : value > wanted ? greater : value === wanted ? equal : unequal)
            hits[row] = 1;
        }
      }
    }
  };
}

function markStrings(column: Column, matches: (text: string) => boolean, hits: Uint8Array): void {
  const values = column.values();
  const verdicts = (column.kind === 'bool' ? ['false', 'true'] : column.options)?.map(matches);
  for (let row = 0; row < hits.length; row++) {
    if (verdicts ? verdicts[values[row] as number] : matches(values[row] as string)) hits[row] = 1;
  }
}
