import { sentence } from "../ui/format.js";
import { html } from "../ui/html.js";
import { icon } from "../ui/icons.js";
import { useStore } from "../ui/store.js";

/** @import { Desk } from "../desk/desk.js" */

const WORDS = {
  refused: "refused",
  failed: "failed at the OMS",
  pending: "is still on its way",
  unchanged: "needed no write",
};

/**
 * What did not go as asked in the last publish. It outlasts the proposal, which a refusal soon replaces.
 * @param {{ desk: Desk }} props
 */
export function Outcome({ desk }) {
  const publication = useStore(desk.publisher.outcome);
  if (!publication) {
    return null;
  }
  const { proposal, crews, new_emergencies: emergencies } = publication;
  const published = crews.filter(({ outcome }) => outcome === "published").length;
  return html`<div class="outcome" role="alert">
    <div class="outcome-title">
      ${icon("alert")}<b>${proposal}: ${published} of ${crews.length} published</b>
      <button class="quiet" aria-label="Dismiss the outcome" onClick=${() => desk.publisher.outcome.set(undefined)}>
        ${icon("close")}
      </button>
    </div>
    <ul tabindex="0" aria-label="Reasons">
      ${emergencies.length > 0 && html`<li><b>Emergencies since this proposal:</b> ${emergencies.join(", ")}</li>`}
      ${crews.map(
        ({ crew, outcome, reason }) =>
          outcome !== "published" && html`<li><b>${crew} ${WORDS[outcome]}.</b> ${reason && sentence(reason)}</li>`,
      )}
    </ul>
  </div>`;
}
