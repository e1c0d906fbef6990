import { readAuthorId } from "./creator";
import { readNickname, type Nickname } from "./nickname";
import { findAll, isShown, textNodesOf } from "./page";
import { detailPageAuthorId } from "./routes";
import { HEADERS, ID_ATTRIBUTES, OWN, SELECTORS } from "./selectors";

/** The site's list: built column by column, a row being the nth cell of every column. */
export interface Grid {
  root: HTMLElement;
  header: HTMLElement;
  body: HTMLElement;
  columns: HTMLElement[];
  authorColumn: HTMLElement;
  actionColumn: HTMLElement;
  /** The element that holds the action column's heading, and the text element inside it. */
  actionHeader: HTMLElement;
  actionLabel: HTMLElement;
}

export type GridProblem = "noGrid" | "noActionHeader";

/** What a row shows of its creator. Contents may not be rendered until it is scrolled into view. */
export interface RenderedRow extends Nickname {
  id?: string;
  readText: () => string;
}

function compactText(node: Node): string {
  return (node.textContent ?? "").replace(/\s/g, "");
}

function findLabel(header: HTMLElement, text: string): HTMLElement | undefined {
  const isLabel = (node: Text): boolean =>
    compactText(node) === text &&
    !header.contains(node.parentElement?.closest(SELECTORS.hint) ?? null);
  return textNodesOf(header).find(isLabel)?.parentElement ?? undefined;
}

/** Should the header's classes change, climb from the label until other headings are beside it. */
function headerCellOf(label: HTMLElement, header: HTMLElement): HTMLElement {
  const known = label.closest<HTMLElement>(SELECTORS.headerCell);
  if (known) return known;
  const hasSiblingHeading = (element: HTMLElement): boolean =>
    [...(element.parentElement?.children ?? [])].some(
      (other) =>
        other !== element &&
        /\p{Script=Han}/u.test(compactText(other)) &&
        !other.matches(SELECTORS.hint),
    );
  let cell = label;
  while (cell.parentElement && cell.parentElement !== header) {
    if (cell.parentElement.matches(SELECTORS.section) || hasSiblingHeading(cell)) break;
    cell = cell.parentElement;
  }
  return cell;
}

export function cellsOf(column: HTMLElement): HTMLElement[] {
  return findAll(column, `:scope > ${SELECTORS.cell}`);
}

function readGrid(root: HTMLElement): Grid | GridProblem {
  const [header] = findAll(root, SELECTORS.header);
  const body = findAll(root, SELECTORS.body).find((wrapper) =>
    wrapper.querySelector(SELECTORS.column),
  );
  if (!header || !body) return "noGrid";
  const actionLabel = findLabel(header, HEADERS.action);
  if (!actionLabel) return "noActionHeader";

  const actionHeader = headerCellOf(actionLabel, header);
  const headings = [...(actionHeader.parentElement?.children ?? [])];
  const headingsAfter = headings
    .slice(headings.indexOf(actionHeader) + 1)
    .filter((heading) => !heading.hasAttribute(OWN) && compactText(heading) !== "");
  const columns = findAll(body, SELECTORS.column);
  const actionColumn = columns.at(-1 - headingsAfter.length);
  const authorColumn =
    columns.find((column) => column.querySelector(SELECTORS.nickname)) ?? columns[0];
  if (!actionColumn || !authorColumn || actionColumn === authorColumn) return "noGrid";
  return { root, header, body, columns, authorColumn, actionColumn, actionHeader, actionLabel };
}

export function findGrid(): Grid | GridProblem {
  const readings = findAll(document, SELECTORS.grid).filter(isShown).map(readGrid);
  const grids = readings.filter((reading) => typeof reading !== "string");
  return (
    grids.find((grid) => findLabel(grid.header, HEADERS.author)) ??
    grids[0] ??
    readings[0] ??
    "noGrid"
  );
}

/** Scrolls the first row into view, so that the site renders it. */
export function revealRows(): void {
  const grid = findGrid();
  if (typeof grid !== "string") cellsOf(grid.authorColumn)[0]?.scrollIntoView({ block: "center" });
}

function readRowId(cell: HTMLElement): string | undefined {
  const link = cell.querySelector<HTMLAnchorElement>(SELECTORS.detailLink);
  if (link) return readAuthorId(detailPageAuthorId(link.pathname));
  for (const attribute of ID_ATTRIBUTES) {
    const holder = cell.hasAttribute(attribute) ? cell : cell.querySelector(`[${attribute}]`);
    if (holder) return readAuthorId(holder.getAttribute(attribute));
  }
  return undefined;
}

/** Text nodes joined by spaces, so that neighbouring numbers do not run together. */
function spacedText(element: HTMLElement | undefined): string {
  return element
    ? textNodesOf(element)
        .map(({ data }) => data)
        .join(" ")
    : "";
}

export function readRows(grid: Grid): RenderedRow[] {
  let figureColumns: HTMLElement[][] | undefined;
  return cellsOf(grid.authorColumn).map((cell, index) => ({
    ...readNickname(cell.querySelector(SELECTORS.nickname)),
    id: readRowId(cell),
    readText: () => {
      figureColumns ??= grid.columns.filter((column) => column !== grid.authorColumn).map(cellsOf);
      return figureColumns.map((cells) => spacedText(cells[index])).join(" ");
    },
  }));
}
