/**
 * Where a column's value comes from, which decides when it may replace a cell of a shared table.
 * - `identity` names the creator, and never changes.
 * - `rates` and `list` are dated by 获取时间 and 数据时间, and only go forward.
 * - `reading` is a figure that is read by itself, and dated by its column's `readAt` alone.
 * - `label` comes with the list figures, but people type over it.
 * - `user` is typed, or worked out from what was typed.
 */
export const ORIGINS = ["identity", "rates", "list", "reading", "label", "user"] as const;
export type Origin = (typeof ORIGINS)[number];

export function mayBeTyped(origin: Origin): boolean {
  return origin === "label" || origin === "user";
}
