package io.firstlook.benchmarks.load;

import java.util.Locale;

/** What one spell at a steady rate showed. CPU is in milliseconds for each change. */
record LoadResult(int perSecond, Latencies latencies, double topologyCpu, double edgeCpu, double brokerCpu) {
    static final String HEADING = """
            | Through | Changes/s | Samples | Unanswered | p50, ms | p99, ms | Worst, ms | CPU ms per change: topology / connector and API / broker |
            |---|---|---|---|---|---|---|---|""";

    String row(String through) {
        return String.format(
                Locale.ROOT,
                "| %s | %d | %d | %d | %.0f | %.0f | %.0f | %.1f / %.1f / %.1f |",
                through,
                perSecond,
                latencies.count(),
                latencies.unanswered(),
                latencies.percentile(50),
                latencies.percentile(99),
                latencies.percentile(100),
                topologyCpu,
                edgeCpu,
                brokerCpu);
    }
}
