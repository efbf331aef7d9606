import { h, htm } from "./libraries.js";

/** Markup as a tagged template. Whatever is put into it becomes text, never HTML. */
export const html = htm.bind(element);

/**
 * Turns off htm's cache of unchanging elements, in the way that its README gives. A cached element points to its parents,
 * and so would keep old drawings of the whole page in memory.
 * @this {number[]}
 * @param {any} type
 * @param {Record<string, any>} props
 * @param {any[]} children
 */
function element(type, props, ...children) {
  this[0] = 3;
  return h(type, props, ...children);
}

/**
 * A class attribute from the names that apply.
 * @param {...(string | false | null | undefined)} names
 */
export function classes(...names) {
  return names.filter(Boolean).join(" ");
}
