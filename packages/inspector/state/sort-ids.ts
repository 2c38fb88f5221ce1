/** Sorts distinct whole numbers in place. Ids mostly lie close together, and then ticking them off beats comparing. */
export function sortIds(ids: Float64Array): void {
  let [least, most] = [Infinity, 0];
  for (let k = 0; k < ids.length; k++) {
    least = Math.min(least, ids[k]!);
    most = Math.max(most, ids[k]!);
  }
  if (!ids.length || most - least > ids.length * 32) return void ids.sort();
  const present = new Uint8Array(most - least + 1);
  for (let k = 0; k < ids.length; k++) present[ids[k]! - least] = 1;
  for (let offset = 0, k = 0; offset < present.length; offset++)
    if (present[offset]) ids[k++] = least + offset;
}
