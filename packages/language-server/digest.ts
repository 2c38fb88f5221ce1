import { createHash } from 'node:crypto';

/** A short text that differs whenever the data does. */
export function digestOf(data: object | string): string {
  return createHash('sha256').update(JSON.stringify(data)).digest('base64');
}
