package io.firstlook.travel.google;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.maps.DistanceMatrixApi;
import com.google.maps.DistanceMatrixApiRequest;
import com.google.maps.GeoApiContext;
import com.google.maps.OkHttpRequestHandler;
import com.google.maps.errors.ApiException;
import com.google.maps.errors.MaxElementsExceededException;
import com.google.maps.errors.OverQueryLimitException;
import com.google.maps.errors.UnknownErrorException;
import com.google.maps.model.DistanceMatrix;
import com.google.maps.model.DistanceMatrixElement;
import com.google.maps.model.LatLng;
import com.google.maps.model.TravelMode;
import io.firstlook.planner.model.Position;
import io.firstlook.travel.buying.JsonClient;
import io.firstlook.travel.buying.Quote;
import io.firstlook.travel.buying.ReplyValidator;
import io.firstlook.travel.buying.RequestFailure;
import io.firstlook.travel.roads.Hop;
import io.firstlook.travel.settings.GoogleSettings;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/** The Distance Matrix API, through Google's own client. */
final class LegacyEndpoint implements GoogleEndpoint {
    private static final int MOST_POINTS = 25;

    private final GeoApiContext client;
    private final boolean traffic;
    private final ReplyValidator validator;
    private final Duration timeout;

    LegacyEndpoint(GoogleSettings settings, ReplyValidator validator, Duration timeout) {
        String key = requireNonNull(settings.key());
        if (!key.startsWith("AIza")) {
            throw new IllegalArgumentException(
                    "travel.google.key does not begin with AIza, as the legacy API's keys do");
        }
        this.traffic = settings.traffic();
        this.validator = validator;
        this.timeout = timeout;
        var http = new OkHttpRequestHandler.Builder();
        // A request that the client repeats by itself would be paid for and not counted.
        http.okHttpClientBuilder()
                .callTimeout(timeout)
                .readTimeout(Duration.ZERO)
                .followRedirects(false)
                .retryOnConnectionFailure(false);
        var builder = new GeoApiContext.Builder(http).apiKey(key).disableRetries();
        if (settings.url() != null) {
            builder.baseUrlOverride(JsonClient.below(settings.url(), ""));
        }
        client = builder.build();
    }

    @Override
    public int longestLine() {
        return MOST_POINTS;
    }

    @Override
    public Quote[][] fetch(List<Position> origins, List<Position> destinations)
            throws RequestFailure, InterruptedException {
        DistanceMatrix matrix = ask(origins, destinations);
        if (matrix.rows == null
                || matrix.rows.length != origins.size()
                || Arrays.stream(matrix.rows)
                        .anyMatch(row -> row.elements == null || row.elements.length != destinations.size())) {
            throw validator.failure(RequestFailure.Kind.GARBLED, "sent a matrix of the wrong size");
        }
        Quote[][] quotes = new Quote[origins.size()][destinations.size()];
        for (int row = 0; row < origins.size(); row++) {
            Position from = origins.get(row);
            DistanceMatrixElement[] elements = matrix.rows[row].elements;
            Arrays.setAll(quotes[row], column -> quote(elements[column], new Hop(from, destinations.get(column))));
        }
        return quotes;
    }

    @Override
    public void close() {
        client.shutdown();
    }

    private DistanceMatrix ask(List<Position> origins, List<Position> destinations)
            throws RequestFailure, InterruptedException {
        DistanceMatrixApiRequest request = DistanceMatrixApi.newRequest(client)
                .origins(points(origins))
                .destinations(points(destinations))
                .mode(TravelMode.DRIVING);
        try {
            return (traffic ? request.custom("departure_time", "now") : request).await();
        } catch (ApiException refusal) {
            throw failure(refusal);
        } catch (InterruptedIOException e) {
            throw JsonClient.stalled(validator, timeout);
        } catch (IOException e) {
            String said = String.valueOf(e.getMessage());
            throw said.startsWith("Server Error")
                    ? validator.failure(RequestFailure.Kind.FAILED, "has failed. " + said)
                    : JsonClient.broken(validator, e);
        } catch (RuntimeException unreadable) {
            throw validator.failure(RequestFailure.Kind.GARBLED, "sent a reply that is not a matrix");
        }
    }

    /** The client has no class for some documented statuses, and names them only in its message. */
    private RequestFailure failure(ApiException refusal) {
        String said = requireNonNullElse(refusal.getMessage(), "");
        if (refusal instanceof MaxElementsExceededException || said.contains("MAX_DIMENSIONS_EXCEEDED")) {
            return validator.failure(RequestFailure.Kind.INDIGESTIBLE, "finds the request too large");
        }
        if (refusal instanceof OverQueryLimitException || said.contains("OVER_DAILY_LIMIT")) {
            return validator.failure(RequestFailure.Kind.REFUSED, "says that the quota is used up. " + said);
        }
        return refusal instanceof UnknownErrorException
                ? validator.failure(RequestFailure.Kind.FAILED, "has failed. " + said)
                : validator.failure(RequestFailure.Kind.REFUSED, "refuses the request. " + said);
    }

    private Quote quote(DistanceMatrixElement element, Hop hop) {
        // The client has no name for MAX_ROUTE_LENGTH_EXCEEDED.
        if (element.status == null) {
            return validator.doubtful("cannot time this leg");
        }
        var time = element.durationInTraffic != null ? element.durationInTraffic : element.duration;
        return switch (element.status) {
            case OK ->
                validator.timed(
                        hop,
                        time == null ? Double.NaN : (double) time.inSeconds,
                        element.distance == null ? Double.NaN : (double) element.distance.inMeters);
            case ZERO_RESULTS -> validator.noRoute();
            case NOT_FOUND -> validator.doubtful("cannot place one end of this leg");
        };
    }

    private static LatLng[] points(List<Position> positions) {
        return positions.stream()
                .map(point -> new LatLng(point.lat(), point.lon()))
                .toArray(LatLng[]::new);
    }
}
