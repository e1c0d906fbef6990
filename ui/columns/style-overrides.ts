export type Declarations = Record<string, string>;

/** Styles for one element, or with `within`, for what that selector finds from it. */
export interface Override {
  element: HTMLElement;
  within?: string;
  style: Declarations;
}

/** Restyles the site's nodes from a sheet, because Vue rewrites inline styles on every render. */
export class StyleOverrides {
  private readonly sheet = new CSSStyleSheet();
  private marked: HTMLElement[] = [];
  private css = "";

  constructor(private readonly attribute: string) {}

  /** Replaces all earlier overrides, and writes nothing where they are the same. */
  apply(overrides: Override[]): void {
    const elements = [...new Set(overrides.map(({ element }) => element))];
    for (const element of this.marked)
      if (!elements.includes(element)) element.removeAttribute(this.attribute);
    elements.forEach((element, index) => setAttribute(element, this.attribute, String(index)));
    this.marked = elements;

    const css = overrides
      .map(({ element, within = "", style }) => {
        const declarations = Object.entries(style).map(
          ([name, value]) => `${name}:${value}!important`,
        );
        return `[${this.attribute}="${elements.indexOf(element)}"]${within}{${declarations.join(";")}}`;
      })
      .join("\n");
    if (css !== this.css) this.sheet.replaceSync(css);
    this.css = css;

    const sheets = document.adoptedStyleSheets;
    if (css && !sheets.includes(this.sheet)) document.adoptedStyleSheets = [...sheets, this.sheet];
    if (!css && sheets.includes(this.sheet))
      document.adoptedStyleSheets = sheets.filter((sheet) => sheet !== this.sheet);
  }
}

export function setAttribute(element: HTMLElement, name: string, value: string | undefined): void {
  if (value === undefined) element.removeAttribute(name);
  else if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}
