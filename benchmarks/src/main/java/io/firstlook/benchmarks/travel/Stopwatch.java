package io.firstlook.benchmarks.travel;

import java.time.Duration;
import java.util.Locale;

/** Wall time, and the processor time of the whole process, which other work on the machine disturbs less. */
final class Stopwatch {
    private final Duration cpuBefore = cpuSoFar();
    private final long began = System.nanoTime();

    Duration wall() {
        return Duration.ofNanos(System.nanoTime() - began);
    }

    Duration cpu() {
        return cpuSoFar().minus(cpuBefore);
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%,d ms (%,d ms of CPU)", wall().toMillis(), cpu().toMillis());
    }

    private static Duration cpuSoFar() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }
}
