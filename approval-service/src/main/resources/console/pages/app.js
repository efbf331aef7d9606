import { call, mayOperate, openSession } from "../api/session.js";
import { usePolled } from "../ui/answer.js";
import { closeDialog, DialogHost } from "../ui/dialog.js";
import { html } from "../ui/html.js";
import { useEffect, useErrorBoundary, useRef } from "../ui/libraries.js";
import { useStore } from "../ui/store.js";
import { dismissAll, Toasts } from "../ui/toasts.js";
import { Audit } from "./audit.js";
import { Dispatch } from "./dispatch.js";
import { Overview } from "./overview.js";
import { linkTo, route } from "./route.js";
import { notice, TopBar } from "./shell.js";

/** @import { Frame } from "./shell.js" */

/** AWCs come into being with their first ticket, so an empty list is asked for again soon. */
const RETRY_MILLIS = 2000;
const REFRESH_MILLIS = 30_000;

export function App() {
  const [crash] = useErrorBoundary((error) => reportError(error));
  const loaded = useRef(false);
  const { answer, trouble } = usePolled(load, loaded.current ? REFRESH_MILLIS : RETRY_MILLIS);
  const { screen, awc } = useStore(route);
  const lastAwc = useRef(awc);
  const only = answer?.awcs.length === 1 ? answer.awcs[0] : undefined;
  loaded.current = Boolean(answer?.awcs.length);
  lastAwc.current = awc ?? lastAwc.current;

  useEffect(() => {
    if (!screen && answer?.awcs.length) {
      location.replace(only === undefined ? linkTo("overview") : linkTo("dispatch", only));
    }
  }, [screen, answer]);
  // A dialog or an Undo belongs to the AWC that it was opened for.
  useEffect(() => () => (closeDialog(), dismissAll()), [screen, awc]);

  if (crash) {
    // A frozen picture of a storm would be worse than none.
    return notice("This screen has stopped", "Reload the page. Crews keep what is published.");
  } else if (!answer) {
    return trouble ? notice("Firstlook cannot be opened", trouble) : notice("Opening Firstlook…");
  }
  const frame = { ...answer, screen, awc: lastAwc.current ?? answer.awcs[0] };
  return html`${screenOf(frame, awc)}<${DialogHost} /><${Toasts} />`;
}

/**
 * @param {Frame} frame
 * @param {string | undefined} awc
 */
function screenOf(frame, awc) {
  if (awc && frame.screen === "dispatch") {
    const operates = mayOperate(frame.session, awc);
    return html`<${Dispatch} key=${`${awc} ${operates}`} frame=${frame} awc=${awc} mayOperate=${operates} />`;
  } else if (awc && frame.screen === "audit") {
    return html`<${TopBar} frame=${frame} /><${Audit} key=${awc} awc=${awc} />`;
  } else if (frame.awcs.length === 0) {
    const why = "One appears as soon as the OMS gives it a ticket or a crew, if your role lets you see it.";
    return html`<${TopBar} frame=${frame} />${notice("No Area Work Center yet", why)}`;
  }
  return html`<${TopBar} frame=${frame} />${frame.screen && html`<${Overview} session=${frame.session} />`}`;
}

async function load() {
  /** @type {Promise<{ id: string }[]>} */
  const listed = call("GET", "/awcs");
  const [session, awcs] = await Promise.all([openSession(), listed]);
  return { session, awcs: awcs.map(({ id }) => id) };
}
