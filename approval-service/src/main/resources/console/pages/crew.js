import { request } from "../api/request.js";
import { isEmergency, statusOf } from "../board/words.js";
import { detailList } from "../panels/details.js";
import { arrival, classMark } from "../panels/marks.js";
import { usePolled } from "../ui/answer.js";
import { troubleNote } from "../ui/dialog.js";
import { clock, count, span } from "../ui/format.js";
import { classes, html } from "../ui/html.js";
import { icon } from "../ui/icons.js";
import { useEffect } from "../ui/libraries.js";

/** @import * as T from "../api/types.js" */

const REFRESH_MILLIS = 5000;

/**
 * A crew's published stops, for a phone. Out of coverage the last ones stay.
 * @param {{ link: URLSearchParams }} props
 */
export function CrewPage({ link }) {
  const { answer, trouble } = usePolled(() => load(link), REFRESH_MILLIS);
  const name = link.get("crew") ?? "Crew";
  useEffect(() => void (document.title = `${name} · Firstlook`), []);
  return html`<main class="crew-page">
    <header>
      <h1>${name}</h1>
      ${answer && html`<p class="muted">${answer.awc} · ${statusOf(answer.crew)} · as of ${clock(answer.clock.now)}</p>`}
    </header>
    ${troubleNote(trouble && (answer ? `These stops may be out of date. ${trouble}` : trouble))}
    ${answer?.mode === "fail_safe" && troubleNote("Firstlook has lost touch with the outage system. Check with dispatch.")}
    <ol aria-live="polite">
      ${answer?.crew.stops.map((stop, at) => card(stop, at, answer.crew))}
    </ol>
    ${answer?.crew.stops.length === 0 && html`<p class="empty">No stops are published for you. New ones appear here by themselves.</p>`}
  </main>`;
}

/**
 * @param {URLSearchParams} link
 * @returns {Promise<T.CrewPage>}
 */
async function load(link) {
  const [awc, crew] = [link.get("awc"), link.get("crew")];
  if (!awc || !crew) {
    throw new Error("This link is incomplete. Ask dispatch for a new one.");
  }
  return request("GET", `/awcs/${encodeURIComponent(awc)}/crews/${encodeURIComponent(crew)}`, { key: link.get("key") });
}

/**
 * @param {T.Stop} stop
 * @param {number} at
 * @param {T.Crew} crew
 */
function card(stop, at, crew) {
  const there = at === 0 && crew.status === "on_site";
  const spot = `${stop.lat},${stop.lon}`;
  const directions = {
    "Google Maps": `https://www.google.com/maps/dir/?api=1&destination=${spot}`,
    "Apple Maps": `https://maps.apple.com/?daddr=${spot}`,
  };
  return html`<li key=${stop.ticket} class=${classes(at === 0 && "first")}>
    <p class="when">
      <span
        >${at === 0 ? "Now" : at === 1 ? "Next" : "Then"}${at > 0 && html`<span class="muted"> · may change</span>`}</span
      >
      ${there ? "On site" : html`<span>arrive ${arrival(stop)}</span>`}
    </p>
    <h2>
      <span class="name">${stop.ticket}</span>
      <span class=${classes("tag", isEmergency(stop.type) && "bad")}>${classMark(stop.type, false)}${stop.type}</span>
    </h2>
    ${detailList(stop)}
    <p>
      ${count(stop.customers, "customer")}${!there && ` · ${span(stop.travel_minutes)} · ${stop.travel_km.toFixed(1)} km`}
    </p>
    ${stop.merged.length > 0 && html`<p>Also covers ${stop.merged.join(", ")}</p>`}
    <p class="muted">${stop.lat.toFixed(5)}, ${stop.lon.toFixed(5)}</p>
    <div class="directions">
      ${Object.entries(directions).map(
        ([app, url]) =>
          html`<a class=${classes("button", at === 0 && "primary")} href=${url} target="_blank" rel="noreferrer"
            >${icon("navigate")}${app}</a
          >`,
      )}
    </div>
  </li>`;
}
