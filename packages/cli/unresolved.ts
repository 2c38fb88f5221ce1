import { groupedBy, unresolvedTermImports, type UnresolvedImport, type Workspace } from '../model/index.ts';
import { shown } from './files/places.ts';
import { counted } from './terminal.ts';

interface Complaint {
  readonly text: string;
  readonly cure: string;
}

const MAX_COMPLAINTS = 5;
const MAX_NAMES = 3;

function cureFor(specifier: string): string {
  if (specifier.startsWith('.')) return 'Correct the path, or generate the file before the check.';
  if (specifier.startsWith('#')) return 'Map it to a source file under "imports" in package.json.';
  return 'If it is an alias, add it to "paths" in tsconfig.json or jsconfig.json. If it is a package, install it.';
}

function complaintAbout(imports: readonly UnresolvedImport[]): Complaint {
  const { specifier, path } = imports[0]!;
  const names = [...new Set(imports.flatMap((one) => one.names))];
  const listed = names.slice(0, MAX_NAMES).join(', ') + (names.length > MAX_NAMES ? ' and more' : '');
  const others = imports.length > 1 ? ` and ${counted(imports.length - 1, 'other file')}` : '';
  return {
    text: `Tenet cannot resolve '${specifier}' in ${shown(path)}${others}, so the queries that name ${listed} are not fully checked.`,
    cure: cureFor(specifier),
  };
}

/** What to say of the imports that hide queries' terms: one complaint for each specifier. */
export function unresolvedComplaints(workspace: Workspace, paths: readonly string[]): Complaint[] {
  const groups = groupedBy(unresolvedTermImports(workspace, paths), ({ specifier }) => specifier);
  const complaints = [...groups.values()].map(complaintAbout);
  if (complaints.length <= MAX_COMPLAINTS) return complaints;
  const rest = counted(complaints.length - MAX_COMPLAINTS, 'more import');
  return [
    ...complaints.slice(0, MAX_COMPLAINTS),
    { text: `The same goes for ${rest}.`, cure: 'Mend those above, and run this again.' },
  ];
}

export function unresolvedNotices(workspace: Workspace, paths: readonly string[]): string[] {
  return unresolvedComplaints(workspace, paths).map(({ text, cure }) => `${text} ${cure}`);
}
