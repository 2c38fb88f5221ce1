import { fileShapes } from './file-shapes.ts';
import { functionShapes } from './function-shapes.ts';
import { projectShapes } from './project-shapes.ts';
import type { Shape } from './shape.ts';
import { typeShapes } from './type-shapes.ts';

export const SHAPES: Readonly<Record<string, Shape>> = {
  ...functionShapes,
  ...typeShapes,
  ...fileShapes,
  ...projectShapes,
};
