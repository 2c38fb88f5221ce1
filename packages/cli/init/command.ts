import { structuredPatch } from 'diff';
import {
  CONFIG_FILE,
  configAt,
  diskHost,
  findPackage,
  joinPath,
  projectRootOf,
  createWorkspace,
  type Workspace,
  type PresetName,
} from '../../model/index.ts';
import { Failure } from '../failure.ts';
import { shown } from '../files/places.ts';
import { requireSoundConfigs } from '../files/selection.ts';
import { writeText } from '../files/write.ts';
import { parseSettings, withAdded } from '../setup/json.ts';
import { librariesOf } from '../setup/libraries.ts';
import { PACKAGE_NAME, surveyProject, type Survey } from '../setup/survey.ts';
import { paint, print, printMarked, printable } from '../terminal.ts';
import { planEditor } from './editor.ts';
import { planEslint } from './eslint.ts';
import { planOxlint } from './oxlint.ts';
import { editOrManual, manual, type Step } from './step.ts';

export interface InitOptions {
  readonly preset?: PresetName;
  readonly editor: boolean;
  readonly dryRun?: boolean;
}

/** `tenet check` and the editor take their preset from the config. */
function planPreset({ workspace }: Survey, manifest: string, preset: PresetName): Step[] {
  if (preset === (configAt(workspace, manifest).preset ?? 'recommended')) return [];
  const path = joinPath(projectRootOf(workspace, manifest), CONFIG_FILE);
  const before =
    workspace.text(path) ?? `{\n  "$schema": "./node_modules/${PACKAGE_NAME}/tenet.schema.json"\n}\n`;
  const instruction = `Set "preset" to "${preset}" in ${shown(path)}.`;
  return [
    editOrManual(path, withAdded(before, ['preset'], preset), `sets the preset ${preset}`, instruction),
  ];
}

function plan(survey: Survey, options: InitOptions): Step[] {
  const { workspace, root } = survey;
  const manifest = joinPath(root, 'package.json');
  parseSettings(manifest, workspace.text(manifest) ?? '');
  requireSoundConfigs(workspace, [manifest]);
  const preset = options.preset ?? configAt(workspace, manifest).preset ?? 'recommended';
  const linting = [...planEslint(survey, preset), ...planOxlint(survey, preset)];
  const isLinterInUse =
    !!(survey.flatConfig ?? survey.oxlintConfig) && linting.some(({ kind }) => kind !== 'manual');
  const install = `The settings need the package in the project: ${survey.installCommand(PACKAGE_NAME)}`;
  return [
    ...planPreset(survey, manifest, preset),
    ...linting,
    ...(options.editor ? planEditor(survey, isLinterInUse) : []),
    ...(findPackage(workspace, root, PACKAGE_NAME) ? [] : [manual(install)]),
  ];
}

function printDifference(before: string, after: string): void {
  for (const { lines } of structuredPatch('', '', before, after, '', '', { context: 1 }).hunks) {
    for (const line of lines.filter((one) => !one.startsWith('\\'))) {
      const text = printable(line.trimEnd().replaceAll('\t', '  '));
      print(`    ${paint(line.startsWith('+') ? 'green' : line.startsWith('-') ? 'red' : 'dim', text)}`);
    }
  }
}

function carryOut(workspace: Workspace, step: Step, isDryRun: boolean): void {
  if (step.kind !== 'edit') {
    return printMarked(({ done: 'good', note: 'note', manual: 'todo' } as const)[step.kind], step.text);
  }
  const { path, after, purpose, instruction } = step;
  const before = workspace.text(path);
  const [future, past] = before === undefined ? ['create', 'Created'] : ['edit', 'Edited'];
  try {
    if (!isDryRun) writeText(path, before, after);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return printMarked('todo', `${error.message}\n${instruction}`);
  }
  printMarked('good', `${isDryRun ? `Would ${future}` : past} ${shown(path)}: ${purpose}.`);
  if (isDryRun) printDifference(before ?? '', after);
}

export function init(options: InitOptions): void {
  const survey = surveyProject(createWorkspace(diskHost));
  const steps = plan(survey, options);
  const libraries = librariesOf(survey).map(({ name }) => name);
  print(
    `ECS: ${libraries.join(', ') || 'none yet'}. TypeScript: ${printable(survey.typescript?.version ?? 'none')}.\n`,
  );
  // What is left for the user comes last, where it is seen.
  for (const step of steps.sort((a, b) => Number(a.kind === 'manual') - Number(b.kind === 'manual'))) {
    carryOut(survey.workspace, step, options.dryRun === true);
  }
  print(
    options.dryRun
      ? '\nNothing was changed.'
      : "\nNext: `tenet check` shows today's findings, and `tenet doctor` tests the set-up.",
  );
}
