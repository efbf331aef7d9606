package io.firstlook.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.firstlook.schemas.client.KafkaSettings;
import io.firstlook.schemas.records.PlacementClaim;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DamagedRecordsTest {
    private static final Topics TOPICS = new Topics(KafkaSettings.DEFAULTS);
    private static final int HEADER_BYTES = 10;

    static Stream<Examples.Of<?>> formats() {
        return Examples.all();
    }

    @ParameterizedTest
    @MethodSource("formats")
    <T> void recordThatIsCutShortOrTooLongIsRefused(Examples.Of<T> examples) {
        byte[] whole = examples.format().encode(examples.values().get(0));
        for (int length = 0; length <= whole.length + 2; length++) {
            byte[] bytes = Arrays.copyOf(whole, length);
            if (length != whole.length) {
                assertThatThrownBy(() -> examples.format().decode(bytes)).isInstanceOf(UnreadableRecord.class);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("formats")
    <T> void damageNeverEscapesAsAnotherFailure(Examples.Of<T> examples) {
        var random = new Random(3);
        int refused = 0;
        for (int i = 0; i < 1_000; i++) {
            byte[] bytes = examples.format()
                    .encode(examples.values().get(i % examples.values().size()));
            bytes[random.nextInt(HEADER_BYTES, bytes.length)] = (byte) random.nextInt();
            try {
                examples.format().decode(bytes);
            } catch (UnreadableRecord expected) {
                refused++;
            }
        }

        assertThat(refused).isPositive();
    }

    @Test
    void claimOfTwoGigabytesOfTextAllocatesNone() {
        byte[] header = Arrays.copyOf(Format.PLACEMENTS.encode(new PlacementClaim("KEENE", 0, 0)), HEADER_BYTES);
        byte[] claim = ByteBuffer.allocate(HEADER_BYTES + 5)
                .put(header)
                .put(HexFormat.of().parseHex("80808080" + "0F"))
                .array();
        var thread = (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        long before = thread.getCurrentThreadAllocatedBytes();

        assertThatThrownBy(() -> Format.PLACEMENTS.decode(claim)).isInstanceOf(UnreadableRecord.class);
        assertThat(thread.getCurrentThreadAllocatedBytes() - before).isLessThan(50_000_000);
    }

    @Test
    void recordOnTheWrongTopicSaysSo() {
        byte[] crew = TOPICS.crews().encode(Examples.SEEN);

        assertThatThrownBy(() -> TOPICS.tickets().decode(crew)).hasMessageContaining("wrong topic");
    }

    @Test
    void deeplyNestedJsonIsRefused() {
        assertThatThrownBy(() -> TOPICS.tickets().decode("[".repeat(100_000).getBytes(UTF_8)))
                .isInstanceOf(UnreadableRecord.class);
    }
}
