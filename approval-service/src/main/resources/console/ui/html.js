import { h, htm } from "./libraries.js";

/** Markup as a tagged template. Whatever is put into it becomes text, never HTML. */
export const html = htm.bind(h);

/**
 * A class attribute from the names that apply.
 * @param {...(string | false | null | undefined)} names
 */
export function classes(...names) {
  return names.filter(Boolean).join(" ");
}
