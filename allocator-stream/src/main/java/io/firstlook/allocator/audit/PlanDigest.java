package io.firstlook.allocator.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.plan.Stop;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** A fingerprint of a plan's stops, times and distances. It leaves the reasons out, since their wording may change. */
final class PlanDigest {
    private static final int BYTES = 16;

    private PlanDigest() {}

    static String of(Plan plan) {
        var text = new StringBuilder();
        for (Pipeline pipeline : plan.pipelines()) {
            text.append(pipeline.crew()).append('\n');
            for (Stop stop : pipeline.stops()) {
                text.append(List.of(
                                stop.tickets(),
                                stop.travel().toMillis(),
                                stop.metres(),
                                stop.arrivesIn().toMillis(),
                                stop.frozen()))
                        .append('\n');
            }
        }
        try {
            return HexFormat.of()
                    .formatHex(
                            MessageDigest.getInstance("SHA-256")
                                    .digest(text.toString().getBytes(UTF_8)),
                            0,
                            BYTES);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }
}
