package io.firstlook.commands.travel;

import static io.firstlook.commands.UsageException.checked;

import io.firstlook.schemas.client.KafkaSettings;
import io.firstlook.travel.TravelService;
import io.firstlook.travel.settings.TravelSettings;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Opens the travel service for a command. */
public final class Travel {
    private Travel() {}

    /**
     * Opens the configured provider, importing its road file if need be.
     *
     * @param kafka where a live system counts what it buys; null for a command that runs on files
     * @param progress takes a line for the user at each stage of an import
     */
    public static TravelService open(
            TravelSettings settings, @Nullable KafkaSettings kafka, MeterRegistry meters, Consumer<String> progress) {
        return checked(
                () -> TravelService.open(settings, kafka == null ? null : new KafkaLedger(kafka), meters, progress));
    }
}
