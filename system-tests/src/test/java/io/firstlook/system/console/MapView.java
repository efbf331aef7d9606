package io.firstlook.system.console;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The map's canvas as a person finds it out: by reading what is written on it, and by pointing at things. */
record MapView(Page page) {
    static final String NEXT_FRAME = "new Promise((done) => requestAnimationFrame(() => setTimeout(done)))";

    private static final String NOTE_WRITING = """
            const { fillText } = CanvasRenderingContext2D.prototype;
            CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
              const at = this.getTransform().transformPoint({ x, y });
              const { width } = this.measureText(text);
              this.canvas.written.push({ text, x: at.x - width / 2, y: at.y - 6, width, height: 12 });
              fillText.call(this, text, x, y);
            };
            const size = Object.getOwnPropertyDescriptor(HTMLCanvasElement.prototype, "width");
            Object.defineProperty(HTMLCanvasElement.prototype, "width", {
              ...size,
              set(pixels) { size.set.call(this, pixels); this.written = []; },
            });""";

    private static final String POINT_EVERYWHERE = """
            map => {
              const { left, top, width, height } = map.getBoundingClientRect();
              const found = new Map();
              for (let x = 0; x < width; x += 3) {
                for (let y = 0; y < height; y += 3) {
                  map.dispatchEvent(new MouseEvent("mousemove", { clientX: left + x, clientY: top + y }));
                  map.title && found.set(map.title, [...(found.get(map.title) ?? []), [x, y]]);
                }
              }
              return [...found].map(([text, points]) => {
                const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
                const [x, y] = [Math.min(...xs), Math.min(...ys)];
                return { text, x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
              });
            }""";

    /** A text, and where it stands or is shown by pointing, in pixels of the map. */
    record Seen(String text, Rectangle2D box) {
        Point2D centre() {
            return new Point2D.Double(box.getCenterX(), box.getCenterY());
        }
    }

    /** Loads the page again, to watch it from its first stroke. */
    static MapView of(Console console) {
        console.page().addInitScript(NOTE_WRITING);
        console.page().reload();
        console.crew("A").waitFor();
        return new MapView(console.page());
    }

    List<Seen> writing() {
        page.evaluate(NEXT_FRAME);
        return seen(page.locator(".leaflet-overlay-pane canvas").evaluate("canvas => canvas.written ?? []"));
    }

    Seen awaitWriting(String pattern) {
        page.waitForCondition(() -> written(pattern).isPresent());
        return written(pattern).orElseThrow();
    }

    /** Each tip that the pointer can bring out. */
    List<Seen> tips() {
        page.evaluate(NEXT_FRAME);
        return seen(page.locator(".leaflet-container").evaluate(POINT_EVERYWHERE));
    }

    void click(Seen thing) {
        BoundingBox map = page.locator(".leaflet-container").boundingBox();
        page.mouse().click(map.x + thing.box().getCenterX(), map.y + thing.box().getCenterY());
    }

    static Seen tipOf(String id, List<Seen> tips) {
        return tips.stream()
                .filter(tip -> tip.text().startsWith(id + " · "))
                .findAny()
                .orElseThrow(() -> new AssertionError(id + " cannot be pointed at, among " + tips));
    }

    private Optional<Seen> written(String pattern) {
        return writing().stream().filter(each -> each.text().matches(pattern)).findFirst();
    }

    private static List<Seen> seen(Object all) {
        return ((List<?>) all)
                .stream()
                        .map(each -> (Map<?, ?>) each)
                        .map(each -> new Seen(
                                (String) each.get("text"),
                                new Rectangle2D.Double(
                                        number(each, "x"),
                                        number(each, "y"),
                                        number(each, "width"),
                                        number(each, "height"))))
                        .toList();
    }

    private static double number(Map<?, ?> object, String name) {
        return ((Number) object.get(name)).doubleValue();
    }
}
