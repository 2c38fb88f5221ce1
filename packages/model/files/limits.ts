/** Characters. Hand-written files stay far below it; bundles and generated data pass it. */
export const MAX_FILE_LENGTH = 2_000_000;

/** Levels of the syntax tree. The analyses recurse, and this keeps them well inside the stack. */
export const MAX_NESTING = 500;

/** Semicolons and braces on one line. Past this a file is a minified bundle, which nobody can mend. */
export const MAX_STATEMENTS_PER_LINE = 2_000;
