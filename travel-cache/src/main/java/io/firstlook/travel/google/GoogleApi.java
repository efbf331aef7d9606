package io.firstlook.travel.google;

import static java.util.Objects.requireNonNull;

import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.travel.buying.JsonClient;
import io.firstlook.travel.buying.MatrixApi;
import io.firstlook.travel.buying.ReplyValidator;
import io.firstlook.travel.buying.RequestFailure;
import io.firstlook.travel.buying.WallClock;
import io.firstlook.travel.roads.Provider;
import io.firstlook.travel.settings.GoogleSettings;
import io.firstlook.travel.settings.TravelSettings;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;

/** Google, with every request paid for from the daily cap and paced to the quota before it is sent. */
public final class GoogleApi implements MatrixApi {
    private static final int LONGEST_MESSAGE = 300;

    private final GoogleEndpoint endpoint;
    private final Terms terms;
    private final MinuteQuota quota;
    private final DailyCap cap;
    private final String key;

    public GoogleApi(TravelSettings settings, SpendingLedger ledger, WallClock time) {
        GoogleSettings google = settings.google();
        var validator = new ReplyValidator("Google", TravelSource.GOOGLE, settings.snapMetres());
        var client = new JsonClient(validator, settings.timeout());
        key = requireNonNull(google.key());
        endpoint = switch (google.api()) {
            case ROUTES -> new RoutesEndpoint(google, validator, client);
            case LEGACY -> new LegacyEndpoint(google, validator, client);
        };
        terms = new Terms(
                new Provider.Traits(TravelSource.GOOGLE, false, google.storeTimes(), google.credit()),
                Math.min(endpoint.longestLine(), google.elementsPerMinute()),
                true,
                google.lifetime());
        quota = new MinuteQuota(google.elementsPerMinute(), time);
        cap = new DailyCap(ledger, google.elementsPerDay(), time);
    }

    @Override
    public Terms terms() {
        return terms;
    }

    @Override
    public Table fetch(List<Position> origins, List<Position> destinations)
            throws RequestFailure, InterruptedException {
        int elements = origins.size() * destinations.size();
        LocalDate paidOn = cap.pay(elements);
        quota.take(elements);
        try {
            return endpoint.fetch(origins, destinations);
        } catch (RequestFailure failure) {
            if (!failure.kind().mayBeBilled()) {
                cap.refund(paidOn, elements);
            }
            throw new RequestFailure(failure.kind(), fitToShow(failure.why()));
        }
    }

    @Override
    public void close() {

        cap.close();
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
