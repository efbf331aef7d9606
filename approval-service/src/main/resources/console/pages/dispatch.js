import { approvalOf } from "../board/decisions.js";
import { soundAlarms } from "../desk/alarm.js";
import { Desk } from "../desk/desk.js";
import { watchForDrag } from "../desk/drag.js";
import { listenForKeys } from "../desk/keys.js";
import { MapPanel } from "../map/panel.js";
import { Banners } from "../panels/banners.js";
import { Colleagues } from "../panels/colleagues.js";
import { CrewList } from "../panels/crews.js";
import { Decisions } from "../panels/decisions.js";
import { Emergencies } from "../panels/emergencies.js";
import { Inspector } from "../panels/inspector.js";
import { ProposalHead } from "../panels/proposal.js";
import { TicketLists } from "../panels/tickets.js";
import { Timeline } from "../panels/timeline.js";
import { Tools } from "../panels/tools.js";
import { capitalised, count } from "../ui/format.js";
import { html } from "../ui/html.js";
import { useEffect, useLayoutEffect, useMemo } from "../ui/libraries.js";
import { useStore } from "../ui/store.js";
import { notice, TopBar } from "./shell.js";

/** @import { Picture } from "../board/picture.js" */
/** @import { Frame } from "./shell.js" */

/**
 * One AWC's screen.
 * @param {{ frame: Frame, awc: string, mayOperate: boolean }} props
 */
export function Dispatch({ frame, awc, mayOperate }) {
  const desk = useMemo(() => new Desk(awc, mayOperate, frame.session.name), []);
  const picture = useStore(desk.picture);
  const lost = useStore(desk.live.lost);
  const title = titleOf(awc, picture, lost !== undefined);
  useLayoutEffect(() => (desk.live.connect(), () => desk.live.close()), []);
  useLayoutEffect(() => listenForKeys(desk), []);
  useLayoutEffect(() => soundAlarms(desk), []);
  useEffect(() => void (document.title = title), [title]);

  if (!picture) {
    const why = lost && (lost.why ?? "Firstlook does not answer. This page keeps trying.");
    return html`<${TopBar} frame=${frame} />${notice(why ? `${awc} cannot be shown` : `Opening ${awc}…`, why)}`;
  }
  return html`<${TopBar} frame=${frame}><${Tools} desk=${desk} board=${picture.board} /><//>
    <${Workspace} desk=${desk} picture=${picture} />`;
}

/** @param {{ desk: Desk, picture: Picture }} props */
function Workspace(props) {
  const { desk } = props;
  const pane = useStore(desk.pane);
  const approval = approvalOf(props.picture.board);
  // In the capture phase, because the map keeps presses on its markers to itself.
  return html`<main
    class="desk"
    data-pane=${pane}
    onPointerDownCapture=${(/** @type {PointerEvent} */ e) => watchForDrag(desk, e)}
  >
    <h1 class="unseen">Dispatch for ${desk.awc}</h1>
    <${Banners} ...${props} />
    <${Emergencies} ...${props} />
    <div class="crews-pane">
      <${approval ? Decisions : ProposalHead} ...${props} approval=${approval} /><${CrewList}
        ...${props}
      /><${Colleagues} ...${props} />
    </div>
    <div class="map-pane"><${MapPanel} ...${props} /><${Timeline} ...${props} /></div>
    <div class="tickets-pane"><${TicketLists} ...${props} /></div>
    <${Inspector} ...${props} />
    <nav class="panes" aria-label="Panels">
      ${["crews", "map", "tickets"].map(
        (name) =>
          html`<button aria-pressed=${name === pane} onClick=${() => desk.pane.set(name)}>
            ${capitalised(name)}
          </button>`,
      )}
    </nav>
  </main>`;
}

/**
 * The tab's title warns an operator who is working in another window.
 * @param {string} awc
 * @param {Picture | undefined} picture
 * @param {boolean} lost
 */
function titleOf(awc, picture, lost) {
  const waiting = picture?.emergencies.length;
  const decisions = picture?.board.status.decisions.length;
  const calls = [...(picture?.board.crews.values() ?? [])].flatMap(({ phone }) => phone?.calls ?? []).length;
  const failSafe = picture?.board.status.mode === "fail_safe";
  const warnings = [
    lost && "Offline",
    failSafe && "Fail-safe",
    picture?.board.status.vanished && "Check the OMS",
    waiting && `${waiting} FPS waiting`,
    decisions && count(decisions, "decision"),
    calls && count(calls, "crew report"),
  ];
  return [...warnings, awc, "Firstlook"].filter(Boolean).join(" · ");
}
