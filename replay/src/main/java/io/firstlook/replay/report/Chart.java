package io.firstlook.replay.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A line chart in SVG. Both axes start at zero, so that no difference looks larger than it is. */
record Chart(String title, String xLabel, String yLabel, List<Series> series) {
    private static final double WIDTH = 520;
    private static final double HEIGHT = 320;
    private static final double LEFT = 58;
    private static final double RIGHT = WIDTH - 30;
    private static final double TOP = 34;
    private static final double BOTTOM = HEIGHT - 44;
    private static final double LABEL_WIDTH = 30;
    private static final double LABEL_HEIGHT = 12;
    private static final int MOST_MARKS = 25;

    /** One arm's line. */
    record Series(String arm, List<Point> points) {}

    /** A point, with the words to print beside it, if any. */
    record Point(double x, double y, String label) {
        Point(double x, double y) {
            this(x, y, "");
        }
    }

    /** An axis with round ticks. One whose values are all whole has no ticks between them. */
    private record Axis(double step, int steps, double from, double to) {
        static Axis fitting(DoubleStream stream, double from, double to) {
            double[] values = stream.toArray();
            double most = Math.max(0.001, Arrays.stream(values).max().orElse(0));
            boolean whole = Arrays.stream(values).allMatch(value -> value == Math.rint(value));
            double power = Math.max(whole ? 1 : 0, Math.pow(10, Math.floor(Math.log10(most / 6))));
            double step = DoubleStream.of(1, 2, 5)
                    .map(factor -> factor * power)
                    .filter(size -> size * 6 >= most)
                    .findFirst()
                    .orElse(10 * power);
            return new Axis(step, (int) Math.ceil(most / step), from, to);
        }

        double place(double value) {
            return from + (to - from) * value / (step * steps);
        }

        Html ticks(DoubleFunction<Html> tick) {
            return Html.all(IntStream.rangeClosed(0, steps).mapToObj(i -> tick.apply(i * step)));
        }
    }

    Html html() {
        Axis x = Axis.fitting(points().mapToDouble(Point::x), LEFT, RIGHT);
        Axis y = Axis.fitting(points().mapToDouble(Point::y), BOTTOM, TOP);
        return Html.of(
                """
                <figure><figcaption>%s</figcaption>
                <svg class='chart' viewBox='0 0 %s %s' role='img' aria-label='%s'>%s%s
                <text x='0' y='14'>%s</text><text x='%s' y='%s' text-anchor='middle'>%s</text>%s%s</svg>
                <p class='legend'>%s</p></figure>
                """,
                title,
                WIDTH,
                HEIGHT,
                title,
                y.ticks(value -> Html.of(
                        "<path class='grid' d='M%s %sH%s'/><text x='%s' y='%s' text-anchor='end'>%s</text>",
                        LEFT, y.place(value), RIGHT, LEFT - 8, y.place(value) + 4, Formats.exact(value))),
                x.ticks(value -> Html.of(
                        "<text x='%s' y='%s' text-anchor='middle'>%s</text>",
                        x.place(value), BOTTOM + 18, Formats.exact(value))),
                yLabel,
                (LEFT + RIGHT) / 2,
                HEIGHT - 6,
                xLabel,
                Html.all(series.stream().map(line -> draw(line, x, y))),
                labels(x, y),
                Html.all(series.stream().map(line -> Html.arm(line.arm()))));
    }

    private Stream<Point> points() {
        return series.stream().flatMap(line -> line.points().stream());
    }

    private static Html draw(Series line, Axis x, Axis y) {
        Stream<Point> marked = line.points().size() <= MOST_MARKS ? line.points().stream() : Stream.empty();
        return Html.of(
                "<g class='%s'><polyline points='%s'/>%s</g>\n",
                line.arm(),
                Html.all(line.points().stream()
                        .map(point -> Html.of("%s,%s ", x.place(point.x()), y.place(point.y())))),
                Html.all(marked.map(
                        point -> Html.of("<circle cx='%s' cy='%s' r='3'/>", x.place(point.x()), y.place(point.y())))));
    }

    /** Of two labels that would overlap, that of the later series stays. */
    private Html labels(Axis x, Axis y) {
        List<Point> labels = new ArrayList<>();
        for (Point point : points().filter(point -> !point.label().isEmpty()).toList()) {
            var label = new Point(x.place(point.x()), y.place(point.y()) - 8, point.label());
            labels.removeIf(other ->
                    Math.abs(other.x() - label.x()) < LABEL_WIDTH && Math.abs(other.y() - label.y()) < LABEL_HEIGHT);
            labels.add(label);
        }
        return Html.all(labels.stream()
                .map(label ->
                        Html.of("<text class='label' x='%s' y='%s'>%s</text>", label.x(), label.y(), label.label())));
    }
}
