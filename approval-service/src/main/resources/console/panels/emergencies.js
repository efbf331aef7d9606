import { openAssign } from "../dialogs/assign.js";
import { age, count, span, whole } from "../ui/format.js";
import { html } from "../ui/html.js";
import { icon } from "../ui/icons.js";
import { Roving } from "../ui/roving.js";
import { useStore } from "../ui/store.js";
import { classMark } from "./marks.js";

/** @import { Emergency, Picture } from "../board/picture.js" */
/** @import { Desk } from "../desk/desk.js" */

const MOST = 20;

/**
 * The FPS tickets that no crew has. The strip is always there, so that its turning red moves nothing under the cursor.
 * @param {{ desk: Desk, picture: Picture }} props
 */
export function Emergencies({ desk, picture }) {
  const now = useStore(desk.live.now);
  const { emergencies } = picture;
  const unplanned = emergencies.filter(({ state }) => state === "not planned" || state === "set aside").length;
  const cure = emergencies[0]?.state === "proposed" ? "publish to send one" : "see the newer proposal";
  if (emergencies.length === 0) {
    return html`<section class="emergencies" aria-label="Emergencies">
      <p role="status">${icon("check")}No emergency is waiting for a crew</p>
      ${totals(picture)}
    </section>`;
  }
  return html`<section class="emergencies waiting" aria-label="Emergencies">
    <p role="status">
      ${icon("alert")}<b>${count(emergencies.length, "emergency", "emergencies")} without a crew</b>
      <span>${unplanned > 0 ? `${unplanned} not planned` : cure}</span>
    </p>
    <${Roving} class="emergency-list" label="Waiting emergencies">
      ${emergencies.slice(0, MOST).map((emergency) => item(desk, picture, emergency, now))}
      ${
        emergencies.length > MOST &&
        html`<button
          tabindex="-1"
          onClick=${() => (desk.tab.set("backlog"), desk.search.set("FPS"), desk.pane.set("tickets"))}
        >
          ${emergencies.length - MOST} more
        </button>`
      }
    <//>
    ${totals(picture)}
  </section>`;
}

/** @param {Picture} picture */
function totals({ board }) {
  const customers = [...board.tickets.values()].reduce((sum, ticket) => sum + ticket.customers, 0);
  const crews = [...board.crews.values()].filter((crew) => crew.status !== "off_shift");
  const idle = crews.filter((crew) => crew.stops.length === 0 && !crew.unreadable).length;
  return html`<dl class="totals">
    <div>
      <dt>Customers out</dt>
      <dd>${whole(customers)}</dd>
    </div>
    <div>
      <dt>Tickets</dt>
      <dd>${whole(board.tickets.size)}</dd>
    </div>
    <div>
      <dt>Idle crews</dt>
      <dd>${idle} of ${crews.length}</dd>
    </div>
  </dl>`;
}

/**
 * @param {Desk} desk
 * @param {Picture} picture
 * @param {Emergency} emergency
 * @param {number} now
 */
function item(desk, picture, { id, type, reportedAt, state }, now) {
  const divert = desk.mayOperate && picture.board.status.diverts.find(({ ticket }) => ticket === id);
  return html`<span key=${id} class="emergency">
    <button
      tabindex="-1"
      data-ticket=${state === "set aside" ? undefined : id}
      onClick=${() => desk.select({ ticket: id })}
    >
      ${classMark(type)}<b class="name">${id}</b>${reportedAt && age(reportedAt, now)}
      <span class=${state === "proposed" ? "muted" : "urgent"}>${state}</span>
    </button>
    ${
      divert &&
      html`<button
        tabindex="-1"
        class="divert"
        onClick=${() => openAssign(desk, { ticket: id, crew: divert.crew, place: 1 })}
      >
        Divert ${divert.crew} · ${span(divert.travel_minutes)}
      </button>`
    }
  </span>`;
}
