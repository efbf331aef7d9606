import { hoursLeft } from "../board/territory.js";
import { Background } from "../map/background.js";
import { classes, html } from "../ui/html.js";
import { L, useEffect, useRef } from "../ui/libraries.js";
import { damageLayer, theme } from "../ui/preferences.js";
import { useStore } from "../ui/store.js";
import { PlaceMarks } from "./overview-places.js";
import { linkTo } from "./route.js";

/** @import { Map as LeafletMap, LayerGroup } from "leaflet" */
/** @import { Centre, Damage, Position, Territory } from "../api/types.js" */

/** @typedef {{ map: LeafletMap, marks: LayerGroup, painted: PlaceMarks }} Layers */

/**
 * The AWCs, their open tickets, the damage found and the advised moves. It frames the whole territory, since a wall screen has nobody to pan it.
 * @param {{ territory: Territory, damage?: Damage }} props
 */
export function TerritoryMap({ territory, damage }) {
  const layer = useStore(damageLayer) === "on" ? damage : undefined;
  const element = useRef(/** @type {HTMLDivElement | null} */ (null));
  const shown = useRef(/** @type {Layers | undefined} */ (undefined));
  useEffect(() => {
    const map = L.map(/** @type {HTMLDivElement} */ (element.current), {
      zoomControl: false,
      dragging: false,
      scrollWheelZoom: false,
      doubleClickZoom: false,
      touchZoom: false,
      boxZoom: false,
      keyboard: false,
      zoomSnap: 0.1,
    }).setView([0, 0], 2);
    map.attributionControl.setPrefix(false);
    L.control.scale({ imperial: false }).addTo(map);
    const background = new Background(map, () => {});
    background.load();
    const painted = new PlaceMarks(map);
    shown.current = { map, marks: L.layerGroup().addTo(map), painted };
    const endFollowing = theme.follow(() => (background.themeChanged(), painted.repaint()));
    return () => (endFollowing(), void map.remove());
  }, []);
  useEffect(() => shown.current && draw(shown.current, territory, layer), [territory, layer]);
  return html`<figure class="territory">
    <div ref=${element}></div>
    <figcaption class="muted">
      A larger circle has more hours left; a red one has an overdue emergency. Arrows are advised moves.
      <label class="inline"
        ><input
          type="checkbox"
          checked=${damageLayer.value === "on"}
          onChange=${() => damageLayer.update((state) => (state === "on" ? "off" : "on"))}
        />Damage found, in amber: larger for more work</label
      >
    </figcaption>
  </figure>`;
}

/**
 * @param {Layers} layers
 * @param {Territory} territory
 * @param {Damage | undefined} damage
 */
function draw({ map, marks, painted }, territory, damage) {
  const damaged = damage?.places ?? [];
  const places = new Map(
    territory.awcs.flatMap((awc) => (awc.position ? [[awc.figures.id, point(awc.position)]] : [])),
  );
  marks.clearLayers();
  if (places.size === 0) {
    painted.show([], undefined);
    return;
  }
  const bounds = L.latLngBounds([...places.values(), ...territory.sites.map(point), ...damaged.map(point)]);
  map.invalidateSize().fitBounds(bounds, { padding: [36, 36], maxZoom: 11, animate: false });
  painted.show(territory.sites, damage);
  for (const loan of territory.loans) {
    const [from, to] = [places.get(loan.from), places.get(loan.to)];
    from && to && arrow(map, from, to).addTo(marks);
  }
  const frame = map.getContainer().getBoundingClientRect();
  // A name across another AWC's middle would be read as that one's.
  const taken = [...places.values()]
    .map((place) => map.latLngToContainerPoint(place))
    .map(({ x, y }) => new DOMRect(frame.left + x - 3, frame.top + y - 3, 6, 6));
  for (const awc of territory.awcs) {
    const place = places.get(awc.figures.id);
    place && label(circle(awc, place, Date.parse(territory.now)).addTo(marks), awc.figures.id, taken);
  }
}

/** @param {Position} site */
function point(site) {
  return L.latLng(site.lat, site.lon);
}

/**
 * @param {Centre} awc
 * @param {import("leaflet").LatLng} place
 * @param {number} now
 */
function circle(awc, place, now) {
  return L.circleMarker(place, {
    radius: 4 + 3 * Math.sqrt(Math.min(36, hoursLeft(awc, now))),
    className: classes("centre", awc.figures.overdue_emergencies > 0 && "late"),
  }).on("click", () => location.assign(linkTo("dispatch", awc.figures.id)));
}

/**
 * Puts the name on the first side where it covers no other, and leaves it out if there is none.
 * @param {import("leaflet").CircleMarker} mark
 * @param {string} name
 * @param {DOMRect[]} taken
 */
function label(mark, name, taken) {
  const radius = mark.getRadius() - 4;
  const outward = {
    top: L.point(0, -radius),
    bottom: L.point(0, radius),
    right: L.point(radius, 0),
    left: L.point(-radius, 0),
  };
  for (const direction of /** @type {const} */ (["top", "bottom", "right", "left"])) {
    // Leaflet takes a string as markup.
    const text = Object.assign(document.createElement("span"), { textContent: name });
    mark.bindTooltip(text, { permanent: true, direction, offset: outward[direction] });
    const box = text.getBoundingClientRect();
    if (
      taken.every(
        (other) => box.right < other.left || box.left > other.right || box.bottom < other.top || box.top > other.bottom,
      )
    ) {
      taken.push(box);
      return;
    }
    mark.unbindTooltip();
  }
}

/**
 * @param {LeafletMap} map
 * @param {import("leaflet").LatLng} from
 * @param {import("leaflet").LatLng} to
 */
function arrow(map, from, to) {
  const [tail, end] = [map.project(from), map.project(to)];
  const tip = tail.add(end.subtract(tail).multiplyBy(0.65));
  const back = Math.atan2(tail.y - end.y, tail.x - end.x);
  /** @param {number} angle */
  const barb = (angle) => map.unproject(tip.add([9 * Math.cos(angle), 9 * Math.sin(angle)]));
  return L.polyline(
    [
      [from, to],
      [barb(back - 0.5), map.unproject(tip), barb(back + 0.5)],
    ],
    { className: "loan", interactive: false },
  );
}
