import { columnHeader } from "~lib/results/columns";
import { RATE_NAMES, type RateName } from "~lib/rates/types";
import type { Criteria } from "~lib/results/ranking";
import type { Row } from "~lib/results/row";
import type { Creator } from "~lib/xingtu/creator";
import { cellsOf, type Grid } from "~lib/xingtu/grid";
import { OWN } from "~lib/xingtu/selectors";
import { useShortlists } from "~stores/shortlists";

import { addedBy, drawAddButtons } from "./add-buttons";
import { drawCell } from "./cell";
import { Layout } from "./layout";
import { lookAlike } from "./look-alike";
import { drawMarks } from "./marks";
import type { OwnColumn } from "./own-styles";
import { arrangeRows, orderOverrides } from "./row-order";
import { StyleOverrides } from "./style-overrides";

type RateColumn = OwnColumn & { name: RateName };

/** Repeats the nesting between the action heading and its text, whatever that is. */
function createHeading({ actionHeader, actionLabel }: Grid): Pick<OwnColumn, "heading" | "label"> {
  const label = lookAlike(actionLabel);
  let heading = label;
  for (let model = actionLabel; model !== actionHeader && model.parentElement;) {
    model = model.parentElement;
    const wrapper = lookAlike(model);
    wrapper.append(heading);
    heading = wrapper;
  }
  return { heading, label };
}

function placeBefore(anchor: HTMLElement, elements: HTMLElement[]): void {
  const isInPlace = elements.every(
    (element, index) => element.nextElementSibling === (elements[index + 1] ?? anchor),
  );
  if (!isInPlace) anchor.before(...elements);
}

/** The two added columns, and the order of the site's rows. */
export class RateColumns {
  private readonly layout = new Layout();
  private readonly order = new StyleOverrides("data-sces-order");
  private own: RateColumn[] = [];
  private builtFor: Grid | undefined;

  constructor(
    private readonly onRetry: (authorId: string | undefined) => void,
    private readonly onAdd: (authorId: string) => void,
  ) {}

  draw(grid: Grid, rows: Row[], criteria: Criteria): void {
    const { actionColumn, actionHeader } = grid;
    if (
      this.builtFor?.actionColumn !== actionColumn ||
      this.builtFor.actionHeader !== actionHeader
    ) {
      this.remove();
      this.own = RATE_NAMES.map((name) => this.createColumn(grid, name));
      this.builtFor = grid;
    }
    placeBefore(
      actionHeader,
      this.own.map(({ heading }) => heading),
    );
    placeBefore(
      actionColumn,
      this.own.map(({ column }) => column),
    );

    const models = cellsOf(actionColumn);
    const cells = this.own.map((own) => this.drawCells(grid, own, rows, models));
    this.order.apply(orderOverrides(grid, arrangeRows(rows, criteria), rows.length));
    // A hidden grid cannot be measured.
    if (grid.root.clientWidth === 0) return;
    this.layout.fit(grid, this.own);
    const heights = models.map(
      (model) => `${Number(model.getBoundingClientRect().height.toFixed(3))}px`,
    );
    for (const column of cells) {
      column.forEach(({ style }, index) => {
        const height = heights[index] ?? "";
        if (height !== "0px" && style.height !== height)
          style.setProperty("height", height, "important");
      });
    }
    const { shortlistedIds } = useShortlists.getState();
    const chosen = cells[0]?.filter((_, index) =>
      shortlistedIds.has(rows[index]?.creator.id ?? ""),
    );
    if (this.own[0]) drawMarks(this.own[0].column, chosen ?? []);
    const creators = rows.flatMap(({ creator }, index): [HTMLElement, Creator][] => {
      const cell = cells[1]?.[index];
      return cell ? [[cell, creator]] : [];
    });
    if (this.own[1]) drawAddButtons(this.own[1].column, creators);
  }

  remove(): void {
    for (const { heading, column } of this.own) {
      heading.remove();
      column.remove();
    }
    this.layout.clear();
    this.order.apply([]);
    this.own = [];
    this.builtFor = undefined;
  }

  private createColumn(grid: Grid, name: RateName): RateColumn {
    const { heading, label } = createHeading(grid);
    const column = lookAlike(grid.actionColumn, grid.authorColumn);
    label.textContent = columnHeader(name);
    heading.setAttribute(OWN, "");
    column.setAttribute(OWN, "");
    column.addEventListener("click", (event) => {
      // The site may take a click in its grid for a click on the row.
      event.stopPropagation();
      const button = event.target instanceof Element ? event.target.closest("button") : null;
      const added = button && addedBy(button);
      if (added) this.onAdd(added);
      else if (button) this.onRetry(button.parentElement?.dataset.scesAuthorId || undefined);
    });
    return { name, heading, label, column };
  }

  private drawCells(
    grid: Grid,
    { name, column }: RateColumn,
    rows: Row[],
    models: HTMLElement[],
  ): HTMLElement[] {
    const cells = [...column.querySelectorAll<HTMLElement>(":scope > [data-sces-column]")];
    for (const extra of cells.splice(rows.length)) extra.remove();
    return rows.map((row, index) => {
      const cell =
        cells[index] ??
        column.appendChild(lookAlike(models[index] ?? column, cellsOf(grid.authorColumn)[index]));
      drawCell(cell, name, row);
      return cell;
    });
  }
}
