import type { DataHandling } from '../../vocabulary/data-handling.ts';

export const ecsyDataHandling: DataHandling = {};
