import type { DataHandling } from '../../vocabulary/data-handling.ts';

export const bitecsDataHandling: DataHandling = {};
