package io.firstlook.travel.google;

import static java.util.Objects.requireNonNull;

import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.travel.buying.HttpMatrixApi;
import io.firstlook.travel.buying.RequestFailure;
import io.firstlook.travel.buying.WallClock;
import io.firstlook.travel.settings.GoogleSettings;
import io.firstlook.travel.settings.TravelSettings;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;

/** Google, with every request paid for from the daily cap and paced to the quota before it is sent. */
public abstract class GoogleApi extends HttpMatrixApi {
    private static final int LONGEST_MESSAGE = 300;

    final GoogleSettings google;
    final String key;
    private final MinuteQuota quota;
    private final DailyCap cap;

    /** The {@code longestLine} is the most elements in a request that has one origin, or one destination. */
    GoogleApi(int longestLine, TravelSettings settings, SpendingLedger ledger, WallClock time) {
        super("Google", termsOf(settings.google(), longestLine), settings);
        google = settings.google();
        key = requireNonNull(google.key());
        quota = new MinuteQuota(google.elementsPerMinute(), time);
        cap = new DailyCap(ledger, google.elementsPerDay(), time);
    }

    public static GoogleApi of(TravelSettings settings, SpendingLedger ledger, WallClock time) {
        return switch (settings.google().api()) {
            case ROUTES -> new RoutesApi(settings, ledger, time);
            case LEGACY -> new DistanceMatrixApi(settings, ledger, time);
        };
    }

    private static Terms termsOf(GoogleSettings google, int longestLine) {
        return new Terms(
                TravelSource.GOOGLE, Math.min(longestLine, google.elementsPerMinute()), true, google.lifetime());
    }

    @Override
    public Table fetch(List<Position> origins, List<Position> destinations)
            throws RequestFailure, InterruptedException {
        int elements = origins.size() * destinations.size();
        LocalDate paidOn = cap.pay(elements);
        quota.take(elements);
        try {
            return super.fetch(origins, destinations);
        } catch (RequestFailure failure) {
            if (!failure.kind().mayBeBilled()) {
                cap.refund(paidOn, elements);
            }
            throw new RequestFailure(failure.kind(), fitToShow(failure.why()));
        }
    }

    /** Google's explanations are passed on to the log and the console, and some of them repeat the key. */
    private String fitToShow(String message) {
        String safe = message.replace(key, "[key]")
                .replace(URLEncoder.encode(key, StandardCharsets.UTF_8), "[key]")
                .replaceAll("[\\s\\p{Cntrl}]+", " ")
                .strip();
        return safe.length() <= LONGEST_MESSAGE ? safe : safe.substring(0, LONGEST_MESSAGE) + "…";
    }
}
