/** Not NFKC, which would turn a list's ① into a digit of the id. Invisible characters go too. */
export function toHalfWidth(text: string): string {
  if (!/[\p{Cf}\uFF01-\uFF5E]/u.test(text)) return text;
  return text
    .replace(/\p{Cf}/gu, "")
    .replace(/[\uFF01-\uFF5E]/g, (sign) => String.fromCharCode(sign.charCodeAt(0) - 0xfee0));
}
