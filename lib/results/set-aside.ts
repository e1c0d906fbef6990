import type { Row } from "./row";

/** A row that is 已放弃 stays in the table, greyed, and no export takes it unless it is ticked. */
export function isSetAside({ terms }: Row): boolean {
  return terms?.stage === "dropped";
}
