import { fileURLToPath } from 'node:url';

/** Where this package is installed. This file and its bundle both lie two folders below the top. */
export const PACKAGE_FOLDER = fileURLToPath(new URL('../..', import.meta.url));
