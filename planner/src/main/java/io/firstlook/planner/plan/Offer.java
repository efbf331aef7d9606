package io.firstlook.planner.plan;

import io.firstlook.planner.model.Built;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A way to reach an emergency clearly sooner than the plan does, which takes a person's word. To take it, release the crews
 * in {@code releases} and lock the ticket to the crew at this place.
 *
 * @param gain how much sooner; null if the plan sends no crew
 * @param instead the crew that the plan sends, which may be the same one later
 * @param leaving the stop that the plan has at that place
 * @param leftTo the crew that then gets that stop; null if none is expected
 * @param releases by crew, the frozen stop that it is turned away from
 * @param overtime how long after the end of its shift the crew would be back at its base
 * @param whyNotQuickest a sentence on the crew that could be there sooner still; null if there is none
 */
@Built
public record Offer(
        String ticket,
        String crew,
        int place,
        Duration arrivesIn,
        @Nullable Duration gain,
        @Nullable String instead,
        @Nullable String leaving,
        @Nullable String leftTo,
        Map<String, String> releases,
        Duration overtime,
        @Nullable String whyNotQuickest) {
    /** The most that an offer may ask of a crew. */
    public static final Duration MOST_OVERTIME = Duration.ofMinutes(30);

    public Offer {
        releases = Collections.unmodifiableMap(new TreeMap<>(releases));
    }

    /** Whether the crew is turned away from its frozen stop. */
    public boolean diverts() {
        return releases.containsKey(crew);
    }

    /** Whether it sends this crew or calls it off. */
    public boolean needs(String other) {
        return crew.equals(other) || releases.containsKey(other);
    }

    /** The offer in an operator's words. */
    public String describe() {
        var text = new StringBuilder(
                diverts()
                        ? "Divert " + crew + " to " + ticket
                        : "Send " + crew + " to " + ticket + (place == 1 ? "" : " as stop " + place));
        text.append(": there in ").append(minutes(arrivesIn));
        text.append(
                        gain == null
                                ? ", where no crew is planned"
                                : ", " + minutes(gain) + " sooner" + (crew.equals(instead) ? "" : " than " + instead))
                .append('.');
        if (leaving != null) {
            text.append(
                    leftTo == null
                            ? " " + leaving + " is left with no crew."
                            : leftTo.equals(crew)
                                    ? " " + crew + " does " + leaving + " later."
                                    : " " + leaving + " goes to " + leftTo + ".");
        }
        if (instead != null && !instead.equals(crew) && releases.containsKey(instead)) {
            text.append(" " + instead + " is called off.");
        }
        if (!overtime.isZero()) {
            text.append(" It takes " + overtimeInWords(overtime) + " of overtime.");
        }
        return whyNotQuickest == null ? text.toString() : text + " " + whyNotQuickest;
    }

    /** Such as "12 min". Overtime is rounded up. */
    public static String overtimeInWords(Duration overtime) {
        return overtime.plusMinutes(1).minusNanos(1).toMinutes() + " min";
    }

    private static String minutes(Duration time) {
        return time.plusSeconds(30).toMinutes() + " min";
    }
}
