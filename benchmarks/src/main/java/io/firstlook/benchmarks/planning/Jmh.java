package io.firstlook.benchmarks.planning;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Times one benchmark method in a JVM of its own. Ours and the peers' get the same warm-up. */
final class Jmh {
    private Jmh() {}

    /** The median of five one-second means, after four seconds of warm-up. */
    static double millis(Class<?> type, String method, String parameter, String value) {
        var options = new OptionsBuilder()
                .include(type.getName() + "." + method + "$")
                .param(parameter, value)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MILLISECONDS)
                .forks(1)
                .warmupIterations(4)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(5)
                .measurementTime(TimeValue.seconds(1))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
        try {
            return new Runner(options)
                    .runSingle()
                    .getPrimaryResult()
                    .getStatistics()
                    .getPercentile(50);
        } catch (RunnerException e) {
            throw new IllegalStateException("JMH could not run " + method + " at " + value, e);
        }
    }
}
