import { createRequire } from 'node:module';
import ts from 'typescript';
import manifest from '../../../package.json' with { type: 'json' };
import { describeConfigProblem, isIgnored } from '../../../rules/index.ts';
import {
  allDialects,
  CONFIG_FILE,
  configOf,
  isInside,
  joinPath,
  projectRootOf,
  sourcePathsBelow,
} from '../../model/index.ts';
import { Baseline } from '../baseline/baseline.ts';
import { shown } from '../files/places.ts';
import { blindSpotOf, DESCRIBE_OWN, describeRecognised, recognisedIn, skipNoticeFor } from '../recognised.ts';
import { librariesOf } from '../setup/libraries.ts';
import { PACKAGE_NAME, toolAt, type Survey } from '../setup/survey.ts';
import { counted } from '../terminal.ts';
import { unresolvedComplaints } from '../unresolved.ts';
import { bad, good, note, type Verdict } from './verdict.ts';

/** Whether Node would find the module from a file. */
export function resolvesFrom(path: string, specifier: string): boolean {
  try {
    return !!createRequire(path).resolve(specifier);
  } catch {
    return false;
  }
}

export function examineVersions(survey: Survey): Verdict[] {
  const { workspace, root, typescript } = survey;
  const own = toolAt(workspace, root, PACKAGE_NAME);
  const theirs = typescript ? `${typescript.version}${typescript.folder ? '' : ', not installed'}` : 'none';
  const verdicts = [
    good(`Tenet ${manifest.version}, on Node ${process.versions.node}.`),
    good(`The project's TypeScript: ${theirs}. The command line and the linters parse with ${ts.version}.`),
  ];
  if (own?.folder && own.version !== manifest.version) {
    const text = `The project has ${PACKAGE_NAME} ${own.version}, so its linter and editor can disagree with this command.`;
    verdicts.push(bad(text, "Run the project's own copy: npx tenet"));
  }
  return verdicts;
}

export function examineConfigs({ workspace, root }: Survey): Verdict[] {
  const paths = [joinPath(root, 'package.json'), ...sourcePathsBelow(workspace, root)];
  const roots = new Set(paths.map((path) => projectRootOf(workspace, path)));
  const verdicts = [...roots].flatMap((one) => {
    const { path, config, problems } = configOf(workspace, one);
    if (path === undefined) return [];
    if (problems.length === 0)
      return [good(`${shown(path)}, with the preset ${config.preset ?? 'recommended'}.`)];
    return problems.map((problem) =>
      bad(
        describeConfigProblem(workspace, problem).replace(path, () => shown(path)),
        'Correct it. Until then none of the file counts.',
      ),
    );
  });
  return verdicts.length > 0 ? verdicts : [good(`No ${CONFIG_FILE}, so the preset is recommended.`)];
}

export function examineBaseline({ workspace }: Survey): Verdict[] {
  const { exists, path, entries } = Baseline.nearest(workspace);
  return exists ? [good(`${shown(path)} holds ${counted(entries.length, 'accepted finding')}.`)] : [];
}

export function examineCode(survey: Survey): Verdict[] {
  const { workspace, root } = survey;
  const paths = sourcePathsBelow(workspace, root).filter((path) => !isIgnored(workspace, path));
  const recognised = recognisedIn(workspace, paths);
  const text = `Recognised ${describeRecognised(recognised)} in ${counted(paths.length, 'file')}.`;
  const skipped = paths.flatMap((path) => skipNoticeFor(workspace, path) ?? []).map(note);
  skipped.push(...unresolvedComplaints(workspace, paths).map((one) => bad(one.text, one.cure)));
  const blindSpot = blindSpotOf(recognised);
  if (blindSpot) return [bad(`${text}\n${blindSpot.text}`, blindSpot.cure), ...skipped];
  if (recognised.engines > 0 && recognised.components + recognised.queries > 0)
    return [good(text), ...skipped];
  if (recognised.libraries.length > 0)
    return [note(`${text}\nIf some are missing, ${DESCRIBE_OWN}.`), ...skipped];
  const used = librariesOf(survey).map(({ name }) => name);
  const known = allDialects.filter(({ modules }) => modules.length > 0).map(({ modules }) => modules[0]);
  const cure =
    used.length > 0
      ? `The project uses ${used.join(', ')}. See that .gitignore and "ignore" leave the code in. If it wraps the library, ${DESCRIBE_OWN}.`
      : `No file imports ${[...new Set(known)].join(', ')}. For an ECS of your own, ${DESCRIBE_OWN}.`;
  const src = joinPath(root, 'src');
  const isLeftOut = sourcePathsBelow(workspace, src).length > 0 && !paths.some((path) => isInside(src, path));
  // A new project has no ECS code yet, and that is no fault.
  const verdict = isLeftOut
    ? bad(text, 'See that .gitignore and "ignore" leave the code of src in.')
    : note(`${text}\n${cure}`);
  return [verdict, ...skipped];
}
