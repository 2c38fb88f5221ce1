import { lentCompiler } from './lending.ts';

// The plugin's bundle has this file in place of the `typescript` package (see tsdown.config.ts). Each version of the
// compiler numbers its syntax kinds differently, so only the server's own can read the server's trees.
export default lentCompiler();
