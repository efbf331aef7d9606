package io.firstlook.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.firstlook.planner.model.Added;
import io.firstlook.planner.model.StoredAs;
import io.firstlook.schemas.binding.Binding;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.apache.avro.io.EncoderFactory;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** What {@link StoredAs} and {@link Added} do for a record that changes after its release. */
class ChangedRecordsTest {
    private interface Released {
        record Yard(String name, List<Vehicle> vehicles) {}

        sealed interface Vehicle {}

        record Truck(String id) implements Vehicle {}

        record Van(String id) implements Vehicle {}
    }

    /** The new name of a van sorts before a truck, where its old one sorted after. */
    private interface Renamed {
        @StoredAs("Yard")
        record Depot(String name, List<Transport> vehicles) {}

        sealed interface Transport {}

        record Truck(String id) implements Transport {}

        @StoredAs("Van")
        record Bus(String id) implements Transport {}
    }

    private interface Grown {
        record Truck(
                String id,
                @Added(orElse = "2") int seats,
                @Added(orElse = "\"bucket\"") String body,
                @Added(orElse = "60000") Duration warmUp,
                @Nullable String driver,
                List<String> tools) {}
    }

    private interface GrownWithNoMark {
        record Truck(String id, int seats) {}
    }

    private static final Released.Yard YARD =
            new Released.Yard("Keene", List.of(new Released.Van("V"), new Released.Truck("T")));
    private static final Renamed.Depot DEPOT =
            new Renamed.Depot("Keene", List.of(new Renamed.Bus("V"), new Renamed.Truck("T")));

    @Test
    void renamedRecordsKeepTheirSchemaAndTheirPlaceInAUnion() {
        assertThat(Binding.of(Renamed.Depot.class).schema())
                .isEqualTo(Binding.of(Released.Yard.class).schema());
    }

    @Test
    void renamedRecordsAreReadFromTheReleaseAndByIt() throws IOException {
        assertThat(carry(YARD, Renamed.Depot.class)).isEqualTo(DEPOT);
        assertThat(carry(DEPOT, Released.Yard.class)).isEqualTo(YARD);
    }

    @Test
    void plainJsonNamesAKindAsItIsStored() throws IOException {
        assertThat(fromJson(Renamed.Transport.class, "{\"kind\": \"Van\", \"id\": \"V\"}"))
                .isEqualTo(new Renamed.Bus("V"));
    }

    @Test
    void addedComponentsTakeTheirStatedValuesInAnOlderRecord() throws IOException {
        var expected = new Grown.Truck("T", 2, "bucket", Duration.ofMinutes(1), null, List.of());

        assertThat(carry(new Released.Truck("T"), Grown.Truck.class)).isEqualTo(expected);
        assertThat(fromJson(Grown.Truck.class, "{\"id\": \"T\"}")).isEqualTo(expected);
    }

    @Test
    void addedComponentsKeepTheirOwnValuesAndTheReleasePassesThemOver() throws IOException {
        var truck = new Grown.Truck("T", 5, "flatbed", Duration.ZERO, "ann", List.of("saw"));

        assertThat(carry(truck, Grown.Truck.class)).isEqualTo(truck);
        assertThat(carry(truck, Released.Truck.class)).isEqualTo(new Released.Truck("T"));
    }

    @Test
    void componentThatIsAddedWithNoMarkIsNeverMadeUp() {
        assertThatThrownBy(() -> carry(new Released.Truck("T"), GrownWithNoMark.Truck.class))
                .hasMessageContaining("seats");
    }

    private static Object fromJson(Class<?> type, String json) throws IOException {
        return Binding.of(type).fromJson(new ObjectMapper().readTree(json), "");
    }

    private static Object carry(Record value, Class<?> readAs) throws IOException {
        Binding writer = Binding.of(value.getClass());
        Binding reader = Binding.of(readAs);
        var bytes = new ByteArrayOutputStream();
        writer.write(value, EncoderFactory.get().directBinaryEncoder(bytes, null));
        return reader.read(Resolution.of(writer.schema(), reader.schema(), bytes.toByteArray(), 0));
    }
}
