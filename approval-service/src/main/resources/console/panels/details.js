import { hazardOf, inOrder } from "../board/details.js";
import { capitalised } from "../ui/format.js";
import { classes, html } from "../ui/html.js";
import { icon } from "../ui/icons.js";

/** @import { Details } from "../api/types.js" */
/** @typedef {{ details?: Details, needs?: string[] }} Job */

/**
 * As much as fits on one line of a list, the hazard first.
 * @param {Job} job
 */
export function detailLine(job) {
  const hazard = hazardOf(job.details);
  const all = entriesOf(job);
  const rest = all
    .filter(([name]) => name !== "hazard")
    .map(([name, text]) => (["address", "town", "cause", "note"].includes(name) ? text : `${name} ${text}`));
  return (
    (hazard || rest.length > 0) &&
    html`<span class="detail-line" title=${all.map((entry) => entry.join(": ")).join("\n")}>
      ${hazard && html`<b class="urgent">${icon("alert", "Hazard")}${hazard}</b>`}
      ${hazard && rest.length > 0 && " · "}${rest.join(" · ")}
    </span>`
  );
}

/**
 * All of them, each under its name.
 * @param {Job} job
 */
export function detailList(job) {
  const all = entriesOf(job);
  return (
    all.length > 0 &&
    html`<dl class="details">
      ${all.map(
        ([name, text]) =>
          html`<dt>${capitalised(name)}</dt>
            <dd class=${classes(name === "hazard" && hazardOf(job.details) && "urgent")}>${text}</dd>`,
      )}
    </dl>`
  );
}

/**
 * @param {Job} job
 * @returns {[string, string][]}
 */
function entriesOf({ details, needs = [] }) {
  return needs.length > 0 ? [...inOrder(details), ["needs", needs.join(", ")]] : inOrder(details);
}
