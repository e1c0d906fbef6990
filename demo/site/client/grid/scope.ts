/** The attributes that Vue's scoped styles select on. The list and its header cells have different ones. */
export const LIST_SCOPE = { "data-v-5d1f": "" };
export const HEADER_SCOPE = { "data-v-a27c": "" };
