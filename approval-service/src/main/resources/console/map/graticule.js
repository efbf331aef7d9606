/** @import { Brush } from "./brush.js" */

const STEPS = [0.0005, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 30];
const PIXELS_APART = 110;

/**
 * Labelled lines of latitude and longitude, which give the map its bearings when it has no tiles.
 * @param {Brush} brush
 */
export function paintGraticule(brush) {
  const { context, map, width, height } = brush;
  const view = map.getBounds();
  const wanted = ((view.getEast() - view.getWest()) * PIXELS_APART) / width;
  const step = STEPS.find((degrees) => degrees >= wanted) ?? 90;
  const digits = Math.max(0, -Math.floor(Math.log10(step)));
  context.beginPath();
  context.font = brush.font(10, 400);
  context.fillStyle = brush.colour("faint");
  context.textAlign = "left";
  for (const lon of multiples(step, view.getWest(), view.getEast())) {
    const x = Math.round(brush.at({ lat: 0, lon }).x) + 0.5;
    context.moveTo(x, 0);
    context.lineTo(x, height);
    context.fillText(`${Math.abs(lon).toFixed(digits)}°${lon < 0 ? "W" : "E"}`, x + 4, 10);
  }
  for (const lat of multiples(step, view.getSouth(), view.getNorth())) {
    const y = Math.round(brush.at({ lat, lon: 0 }).y) + 0.5;
    context.moveTo(0, y);
    context.lineTo(width, y);
    if (y > 30) {
      context.fillText(`${Math.abs(lat).toFixed(digits)}°${lat < 0 ? "S" : "N"}`, 4, y - 7);
    }
  }
  brush.stroke("grid", 1);
}

/**
 * @param {number} step
 * @param {number} from
 * @param {number} to
 */
function multiples(step, from, to) {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => (first + index) * step);
}
