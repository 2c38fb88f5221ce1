import { diskHost, createWorkspace } from '../../model/index.ts';
import { EXIT, Failure, type ExitCode } from '../failure.ts';
import { surveyProject, type Survey } from '../setup/survey.ts';
import { counted, paint, print, printMarked } from '../terminal.ts';
import { examineEditor } from './editor.ts';
import { examineEslint, examineOxlint } from './linters.ts';
import { examineOwnWorlds } from './own-world.ts';
import { examineBaseline, examineCode, examineConfigs, examineVersions } from './project.ts';
import { bad, type Verdict } from './verdict.ts';

type Examination = (survey: Survey) => Verdict[];

const SECTIONS: Readonly<Record<string, readonly Examination[]>> = {
  Versions: [examineVersions],
  Project: [examineConfigs, examineBaseline, examineCode, examineOwnWorlds],
  Linters: [examineEslint, examineOxlint],
  Editor: [examineEditor],
};

/** A file that stops other commands is one more result here. */
function verdictsOf(examine: Examination, survey: Survey): Verdict[] {
  try {
    return examine(survey);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return [bad(error.message, 'Mend the file, and run `tenet doctor` again.')];
  }
}

export function doctor(): ExitCode {
  const survey = surveyProject(createWorkspace(diskHost));
  let problems = 0;
  for (const [title, examinations] of Object.entries(SECTIONS)) {
    print(paint('bold', title));
    for (const verdict of examinations.flatMap((examine) => verdictsOf(examine, survey))) {
      if (verdict.mark === 'bad') problems++;
      printMarked(
        verdict.mark,
        verdict.mark === 'bad' ? `${verdict.text}\nCure: ${verdict.cure}` : verdict.text,
      );
    }
    print();
  }
  print(problems > 0 ? `${counted(problems, 'problem')}.` : 'No problems.');
  return problems > 0 ? EXIT.findings : EXIT.clean;
}
