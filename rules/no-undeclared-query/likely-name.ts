/** Edits that turn one word into another, with case aside. */
function distance(one: string, other: string): number {
  let row = Array.from({ length: other.length + 1 }, (_, index) => index);
  for (const [line, letter] of [...one].entries()) {
    const above = row;
    row = [line + 1];
    for (let k = 0; k < other.length; k++)
      row.push(Math.min(above[k + 1]! + 1, row[k]! + 1, above[k]! + Number(letter !== other[k])));
  }
  return row.at(-1)!;
}

/** The one name of which `written` is a likely misspelling. */
export function likelyName(written: string, names: readonly string[]): string | undefined {
  const allowed = written.length > 4 ? 2 : 1;
  const [only, ...others] = names.filter(
    (name) => distance(written.toLowerCase(), name.toLowerCase()) <= allowed,
  );
  return others.length === 0 ? only : undefined;
}
