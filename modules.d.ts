/** Plasmo's scheme for importing a file as a string. */
declare module "data-text:*" {
  const text: string;
  export default text;
}
