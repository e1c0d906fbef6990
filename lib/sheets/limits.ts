export const MAX_FILE_MB = 20;
export const MAX_UNPACKED_MB = 100;
export const MEGABYTE = 1024 * 1024;
export const MAX_CREATORS = 5000;
/** Leaves room for repeats, remarks and other sheets beside the creators. */
export const MAX_ROWS = 20_000;
/** Excel's 16,384, less the eight that a look-up adds. */
export const MAX_COLUMNS = 16_376;

export type RefusalCause =
  | "tooLarge"
  | "unpacksTooLarge"
  | "tooManyRows"
  | "tooManyColumns"
  | "tooManyCreators"
  | "oldFormat"
  | "encrypted"
  | "notASheet"
  | "damaged"
  | "encoding"
  | "empty"
  | "noIds";

/** Why the user's file or text is not taken. */
export class ListRefusal extends Error {
  constructor(readonly reason: RefusalCause) {
    super(reason);
  }
}
