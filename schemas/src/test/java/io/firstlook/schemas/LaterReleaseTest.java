package io.firstlook.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.firstlook.dispatch.state.Entry;
import io.firstlook.schemas.binding.Binding;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.Test;

/** What this build makes of state that a later one wrote, once it has that one's schema. */
class LaterReleaseTest {
    sealed interface Later {}

    record ControlEntry(Control control, boolean lifted, long revision, String by, Instant at, List<Note> notes)
            implements Later {}

    record HealthEntry(Mode mode) implements Later {}

    record DroneEntry(String name, long last) implements Later {}

    sealed interface Control {}

    record Withhold(String ticket, int minutes) implements Control {}

    record Escort(String ticket) implements Control {}

    record Note(String text) {}

    enum Mode {
        DRILL,
        MANUAL
    }

    @Test
    void newFieldsAreLeftOutAndKnownKindsAreFoundByName() throws IOException {
        assertThat(read(entryOf(new Withhold("T4", 30))))
                .isInstanceOfSatisfying(
                        Entry.ControlEntry.class,
                        entry -> assertThat(entry.key()).isEqualTo("control:withhold:T4"));
        assertThat(read(new HealthEntry(Mode.MANUAL)))
                .isInstanceOfSatisfying(
                        Entry.HealthEntry.class,
                        entry -> assertThat(entry.mode().name()).isEqualTo("MANUAL"));
    }

    @Test
    void newKindIsNeverTakenForAnOldOneWhoseFieldsFit() {
        assertUnreadable(entryOf(new Escort("T4")), "Escort");
        assertUnreadable(new DroneEntry("D1", 7), "DroneEntry");
    }

    @Test
    void newSymbolIsNeverTakenForAnOldOne() {
        assertUnreadable(new HealthEntry(Mode.DRILL), "DRILL");
    }

    private static void assertUnreadable(Later entry, String name) {
        assertThatThrownBy(() -> read(entry))
                .isInstanceOf(UnreadableRecord.class)
                .hasMessageContainingAll(name, "later release");
    }

    private static Later entryOf(Control control) {
        return new ControlEntry(control, false, 3, "ann", Examples.AT, List.of(new Note("gas")));
    }

    private static Entry read(Later entry) throws IOException {
        Binding later = Binding.of(Later.class);
        var bytes = new ByteArrayOutputStream();
        later.write(entry, EncoderFactory.get().directBinaryEncoder(bytes, null));
        return Format.STATE.decode(later.schema(), bytes.toByteArray(), 0);
    }
}
