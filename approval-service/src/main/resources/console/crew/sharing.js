import { messageOf } from "../ui/answer.js";
import { clock, sentence } from "../ui/format.js";
import { html } from "../ui/html.js";
import { useEffect, useState } from "../ui/libraries.js";

/** @import { Phone } from "./phone.js" */

const EVERY_MILLIS = 15_000;

/**
 * The crew's choice to share its position. A fix that cannot be sent is dropped, since the next is better.
 * @param {{ phone: Phone, on: boolean }} props
 */
export function Sharing({ phone, on }) {
  const [outcome, setOutcome] = useState("");
  useEffect(() => {
    let wanted = on;
    const send = () =>
      wanted &&
      navigator.geolocation.getCurrentPosition(
        ({ coords }) =>
          wanted &&
          phone
            .post("position", { lat: coords.latitude, lon: coords.longitude, accuracy_m: Math.round(coords.accuracy) })
            .then(
              ({ unused: [fault] }) =>
                setOutcome(fault ? sentence(`Not used: ${fault.reason}`) : `Sent at ${clock(Date.now())}.`),
              (error) => setOutcome(`Not sent: ${messageOf(error)}`),
            ),
        (error) =>
          setOutcome(
            error.code === error.PERMISSION_DENIED
              ? "Allow this page to use the phone's location."
              : "The phone has no position.",
          ),
        { enableHighAccuracy: true, timeout: EVERY_MILLIS },
      );
    setOutcome("");
    send();
    const timer = setInterval(send, EVERY_MILLIS);
    return () => ((wanted = false), clearInterval(timer));
  }, [on]);
  if (!isSecureContext) {
    return html`<p class="muted">
      This link is not https, so the page cannot share your position, or be reloaded with no signal.
    </p>`;
  }
  return html`<div>
    <label class="sharing">
      <input type="checkbox" checked=${on} onChange=${() => phone.keep({ sharing: !on })} />Share my position
    </label>
    <p class="muted">${on && outcome} If you share, dispatch sees where you are while this page is on the screen.</p>
  </div>`;
}
