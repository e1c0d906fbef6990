import { h, type VNode } from "vue";
import { count, decimal, percent, yuan, type Format } from "../format";
import { thumbnails } from "../pictures";
import { tagsOf, themesOf, type Row } from "../row";
import { isSavedLayout, switches } from "../switches";
import { authorInfo, labels, orderButton } from "./cell-contents";

export interface Column {
  title: string;
  width: number;
  sortable?: true;
  draw(row: Row): VNode[];
}

export interface Section {
  place: "left" | "middle" | "right";
  columns: Column[];
}

function sized(guessed: number, saved = 120): number {
  return isSavedLayout ? saved : guessed;
}

function figure(title: string, key: string, format: Format, width = 96, style = "figure"): Column {
  const draw = (row: Row): VNode[] => [h("span", { class: style }, format(row.facts[key]))];
  return { title, width: sized(width), sortable: true, draw };
}

function price(title: string, key: string): Column {
  return { ...figure(title, key, yuan, 124, "price"), width: sized(124, 150) };
}

export const AUTHOR: Column = { title: "达人信息", width: sized(220, 310), draw: authorInfo };
const VIDEOS: Column = {
  title: "代表视频",
  width: sized(108, 190),
  draw: (row) => thumbnails(row, 2),
};
const TAGS: Column = {
  title: "达人类型",
  width: sized(96),
  draw: (row) => labels(tagsOf(row), "tag"),
};
const THEMES: Column = {
  title: "内容主题",
  width: sized(96),
  draw: (row) => labels(themesOf(row), ""),
};
const LINKED = figure("连接用户数", "link_link_cnt_by_industry", count, 108);
const FOLLOWERS = figure("粉丝数", "follower", count);
const CPM = figure("预期CPM", "prospective_20_60_cpm", decimal);
const PLAYS = figure("预期播放量", "expected_play_num", count, 108);
const INTERACTION = figure("互动率", "interact_rate_within_30d", percent, 84);
const COMPLETION = figure("完播率", "play_over_rate_within_30d", percent, 84);
const HITS = figure("爆文率", "burst_text_rate", percent, 84);
const ACTION: Column = {
  title: switches.redesign === "no-action-header" ? "合作" : "操作",
  width: sized(96, 200),
  draw: orderButton,
};

const COLUMN_SETS = {
  standard: {
    middle: [VIDEOS, TAGS, THEMES, LINKED, FOLLOWERS, CPM, PLAYS, INTERACTION, COMPLETION, HITS],
    price: price("21-60s报价", "price_20_60"),
  },
  custom: {
    middle: [COMPLETION, PLAYS, TAGS, INTERACTION, CPM],
    price: price("植入视频报价", "price_1_20"),
  },
  live: {
    middle: [
      TAGS,
      FOLLOWERS,
      figure("场均观看人数", "expected_play_num", count, 124),
      figure("直播互动率", "interact_rate_within_30d", percent, 124),
    ],
    price: price("直播专场报价", "price_60"),
  },
};

export function sectionsFor(live: boolean): Section[] {
  const { middle, price } = COLUMN_SETS[live ? "live" : switches.columnSet];
  return [
    { place: "left", columns: [AUTHOR] },
    { place: "middle", columns: middle },
    { place: "right", columns: [price, ACTION] },
  ];
}

export function widthOf(columns: Column[]): number {
  return columns.reduce((sum, column) => sum + column.width, 0);
}
