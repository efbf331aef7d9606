import { Store } from "../ui/store.js";

/** @typedef {{ screen: string, awc?: string }} Route */

/** The address is `#/overview`, `#/dispatch/AWC` or `#/audit/AWC`. */
export const route = new Store(parse());
addEventListener("hashchange", () => route.set(parse()));

/**
 * @param {"overview" | "dispatch" | "audit"} screen
 * @param {string} [awc]
 */
export function linkTo(screen, awc) {
  return awc === undefined ? `#/${screen}` : `#/${screen}/${encodeURIComponent(awc)}`;
}

/** @returns {Route} */
function parse() {
  const [, screen = "", awc] = location.hash.split("/");
  try {
    return { screen, awc: awc && decodeURIComponent(awc) };
  } catch {
    return { screen: "" };
  }
}
