/** Everything that the extension looks for in the site's markup. */
export const SELECTORS = {
  scroller: "#star-layout-content-wrapper",
  resultsBar: ".search-content--header",
  resultCount: ".search-result",
  grid: ".base-author-list",
  header: ".section-wrapper.sticky-header",
  headerCell: ".header-cell",
  hint: ".el-popover, [role=tooltip], [hidden], [aria-hidden=true]",
  body: ".section-wrapper:not(.sticky-header)",
  section: ".content-section",
  middleSection: ".middle-columns",
  column: ".content-column",
  cell: ".content-cell",
  nickname: ".author-nickname",
  detailLink: 'a[href*="/author-homepage/"], a[href*="/creator/author/"]',
  emptyState: ".illustration-message.no-data",
  pager: ".el-pagination",
  pageNumber: ".el-pager .number",
  activePage: ".el-pager .number.active",
  previousPage: ".btn-prev",
  nextPage: ".btn-next",
  pageJump: ".xt-pagination__jump input, .el-pagination__jump input, input[type=number]",
  captcha: 'iframe[src*="verifycenter"]',
};

export const ID_ATTRIBUTES = ["data-author-id", "data-star-id"];
export const HEADERS = { author: "达人信息", action: "操作" };

/** Marks the nodes that the extension adds. */
export const OWN = "data-sces-own";
/** Marks a site node that the extension hides while the full ranking stands in its place. */
export const REPLACED = "data-sces-replaced";
