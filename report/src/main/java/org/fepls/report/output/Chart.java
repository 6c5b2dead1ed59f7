package org.fepls.report.output;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A figure, which {@code charts.js} draws from its JSON form.
 *
 * @param zooms whether the reader can narrow the x axis, and point at single points
 */
public record Chart(String title, Axis x, Axis y, List<Trace> series, boolean zooms) {
    public Chart(String title, Axis x, Axis y, List<Trace> series) {
        this(title, x, y, series, false);
    }

    public Chart {
        series = List.copyOf(series);
    }

    public record Axis(String title, Scale scale) {
        private void writeTo(JsonOutput json) {
            json.key("title").text(title);
            json.key("scale").text(scale.name());
        }
    }

    void writeTo(JsonOutput json) {
        json.key("title").text(title);
        json.key("x").object(() -> x.writeTo(json));
        json.key("y").object(() -> y.writeTo(json));
        json.key("series").objects(series, trace -> {
            json.key("name").text(trace.name());
            json.key("kind").text(trace.kind().name());
            json.key("x").series(trace.x());
            json.key("y").series(trace.y());
        });
        json.key("zooms").bool(zooms);
    }

    public enum Scale {
        NUMBER,
        LOG,
        /** A share or a log return, where 0.01 is shown as 1%. */
        PERCENT,
        LOG_PERCENT,
        MONEY,
        /** Epoch milliseconds, shown in UTC. */
        DATE,
        /** The same, with the time of day. */
        TIME,
        /** Minutes since midnight, which may run past 1440. */
        TIME_OF_DAY
    }

    public enum Kind {
        LINE,
        /** A line that keeps each value until the next. */
        STEPS,
        POINTS,
        /** Points that stand out by shape and colour. */
        MARKS,
        /** A shaded area, whose points are its outline. */
        BAND
    }

    public record Trace(String name, Kind kind, List<Double> x, List<Double> y) {
        public Trace {
            if (x.size() != y.size()) {
                throw new IllegalArgumentException(
                        name + " has " + x.size() + " x values and " + y.size() + " y values");
            }
        }

        public static Trace of(String name, Kind kind, double[] x, double[] y) {
            return new Trace(
                    name,
                    kind,
                    Arrays.stream(x).boxed().toList(),
                    Arrays.stream(y).boxed().toList());
        }

        /** Returns a point for each item. */
        public static <T> Trace of(
                String name, Kind kind, List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
            return of(
                    name,
                    kind,
                    items.stream().mapToDouble(x).toArray(),
                    items.stream().mapToDouble(y).toArray());
        }

        public static Trace band(String name, double[] x, double[] low, double[] high) {
            return of(name, Kind.BAND, outAndBack(x, x), outAndBack(low, high));
        }

        private static double[] outAndBack(double[] out, double[] back) {
            return DoubleStream.concat(
                            Arrays.stream(out),
                            IntStream.range(0, back.length).mapToDouble(i -> back[back.length - 1 - i]))
                    .toArray();
        }
    }
}
