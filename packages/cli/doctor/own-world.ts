import { CONFIG_FILE, dialectsAt, isTestFile, sourcePathsBelow, type OwnWorld } from '../../model/index.ts';
import type { Survey } from '../setup/survey.ts';
import { note, type Verdict } from './verdict.ts';

/** As JSON, with a line for each method. */
function asConfig({ entities = {}, wrappers = {} }: OwnWorld): string {
  const inLine = (value: object): string => JSON.stringify(value, undefined, 1).replace(/\n */g, ' ');
  const methods = Object.entries(wrappers).map(
    ([name, one]) => `    ${JSON.stringify(name)}: ${inLine(one)}`,
  );
  return ['{', `  "entities": ${inLine(entities)},`, '  "wrappers": {', methods.join(',\n'), '  }', '}'].join(
    '\n',
  );
}

export function examineOwnWorlds({ workspace, root }: Survey): Verdict[] {
  const paths = sourcePathsBelow(workspace, root).filter((path) => !isTestFile(workspace, path));
  const worlds = new Set(
    paths.flatMap((path) => dialectsAt(workspace, path).flatMap(({ world }) => world ?? [])),
  );
  return [...worlds].map((world) =>
    note(
      `The project's own ECS is understood as follows. To correct it, put this in ${CONFIG_FILE}.\n${asConfig(world)}`,
    ),
  );
}
