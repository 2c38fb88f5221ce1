/** The rule's page in the installed package. This file and its bundle both lie two folders below the top. */
export function pageUrlOf(rule: string): string {
  return new URL(`../../docs/rules/${rule}.md`, import.meta.url).href;
}
