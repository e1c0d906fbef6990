// Element ships no types for its single components. As CommonJS, this one arrives under `default`.
declare module "element-ui/lib/pagination.js" {
  const exported: { default: import("vue").Component };
  export default exported;
}

declare module "element-ui/lib/input-number.js" {
  const exported: { default: import("vue").Component };
  export default exported;
}
