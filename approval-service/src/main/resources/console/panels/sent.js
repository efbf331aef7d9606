import { writtenUnattended } from "../board/writes.js";
import { usePolled } from "../ui/answer.js";
import { troubleNote } from "../ui/dialog.js";
import { stampClock } from "../ui/format.js";
import { html } from "../ui/html.js";
import { useState } from "../ui/libraries.js";

/** @import { Desk } from "../desk/desk.js" */

const REFRESH_MILLIS = 5000;

/**
 * What standing approvals have lately put in the OMS, from the audit. It asks for no attention, and is read only while it is open.
 * @param {{ desk: Desk }} props
 */
export function SentFeed({ desk }) {
  const [open, setOpen] = useState(false);
  return html`<details
    class="sent"
    onToggle=${(/** @type {{ currentTarget: HTMLDetailsElement }} */ e) => setOpen(e.currentTarget.open)}
  >
    <summary>What went out by itself</summary>
    ${open && html`<${Entries} desk=${desk} />`}
  </details>`;
}

/** @param {{ desk: Desk }} props */
function Entries({ desk }) {
  const { answer, trouble } = usePolled(
    () => desk.api.audit({ kind: "write", limit: "200" }).then(({ entries }) => writtenUnattended(entries)),
    REFRESH_MILLIS,
  );
  return html`${troubleNote(trouble)}
    <ul tabindex="0" aria-label="Sent by the standing approval">
      ${answer?.map(
        ({ id, at, by, text }) =>
          html`<li key=${id} title=${by}>
            <time class="muted">${stampClock(at)}</time>${text.replace(/^Sent from \S+ /, "")}
          </li>`,
      )}
      ${answer?.length === 0 && html`<li class="muted">Nothing lately.</li>`}
    </ul>`;
}
