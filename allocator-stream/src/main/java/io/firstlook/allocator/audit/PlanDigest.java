package io.firstlook.allocator.audit;

import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.plan.Stop;
import java.util.HexFormat;
import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;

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
        return HexFormat.of().formatHex(DigestUtils.sha256(text.toString()), 0, BYTES);
    }
}
