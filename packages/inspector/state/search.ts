import type { Population } from '../../../runtime/inspection/index.ts';

/** Whether all of a population matches, none of it, or else a test for each row. */
type Verdict = boolean | ((row: number) => boolean);
type Term = (population: Population) => Verdict;

const COMPARISON = /^(?:(.+)\.)?([^.<>=!]+)(<=|>=|!=|<|>|=)(.*)$/;

const OPERATORS: Record<string, (a: number | string, b: number | string) => boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '=': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};

/** Turns what the user typed into a function that gives a population's matching ids. Every word must match. */
export function compileSearch(text: string): (population: Population) => Float64Array {
  const words =
    text
      .toLowerCase()
      .replace(/\s*(<=|>=|!=|<|>|=)\s*/g, '$1')
      .match(/\S+/g) ?? [];
  const terms = words.map(termOf);
  return (population) => {
    const ids = population.ids();
    const verdicts = terms.map((term) => term(population));
    if (verdicts.includes(false)) return ids.subarray(0, 0);
    const tests = verdicts.filter((verdict) => typeof verdict === 'function');
    if (!tests.length) return ids;
    const found = new Float64Array(ids.length);
    let count = 0;
    for (let row = 0; row < ids.length; row++) {
      let passed = 0;
      while (passed < tests.length && tests[passed]!(row)) passed++;
      if (passed === tests.length) found[count++] = ids[row]!;
    }
    return found.subarray(0, count);
  };
}

function termOf(word: string): Term {
  const comparison = COMPARISON.exec(word);
  const alternatives = [byText(word)];
  if (comparison) alternatives.push(byValue(comparison[1], comparison[2]!, comparison[3]!, comparison[4]!));
  if (/^#?\d+$/.test(word)) alternatives.push(byId(Number(word.replace('#', ''))));
  return (population) => anyOf(alternatives.map((term) => term(population)));
}

function byId(id: number): Term {
  return (population) => {
    const wanted = population.ids().indexOf(id);
    return wanted >= 0 && ((row) => row === wanted);
  };
}

function byText(word: string): Term {
  // Unlike `toLowerCase`, a pattern makes no new string for each entity.
  const pattern = new RegExp(word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i');
  return ({ descriptor, components, fields }) =>
    [descriptor, ...components].some((name) => pattern.test(name)) ||
    anyOf(
      fields
        .filter(({ kind }) => kind === 'str' || kind === 'oneOf')
        .map(
          ({ read }) =>
            (row) =>
              pattern.test(read(row) as string),
        ),
    );
}

function byValue(component: string | undefined, field: string, operator: string, operand: string): Term {
  const compare = OPERATORS[operator]!;
  const number = operand ? Number(operand) : NaN;
  return ({ fields }) =>
    anyOf(
      fields
        .filter(({ name }) => name.toLowerCase() === field)
        .filter((candidate) => !component || candidate.component.toLowerCase() === component)
        .map(({ kind, read }): Verdict => {
          if (kind === 'object' || kind === 'array') return false;
          if (kind === 'str' || kind === 'oneOf' || kind === 'bool')
            return (row) => compare(String(read(row)).toLowerCase(), operand);
          const wanted = kind === 'f32' ? Math.fround(number) : number;
          return (row) => compare(read(row) as number, wanted);
        }),
    );
}

function anyOf(verdicts: readonly Verdict[]): Verdict {
  if (verdicts.includes(true)) return true;
  const tests = verdicts.filter((verdict) => typeof verdict === 'function');
  return tests.length > 1 ? (row) => tests.some((test) => test(row)) : (tests[0] ?? false);
}
