package io.firstlook.planner.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DetailsTest {
    @Test
    void longTextIsCutBetweenCharacters() {
        assertThat(ticket(Map.of("note", "🐕".repeat(900))).details())
                .containsExactly(entry("note", "🐕".repeat(499) + "…"));
    }

    @Test
    void usualDetailsComeFirstAndSurviveACrowd() {
        Map<String, String> texts = new HashMap<>(Map.of("town", "Keene", "hazard", "wire down", "cause", " "));
        IntStream.range(0, 30).forEach(i -> texts.put("a" + i, "text"));

        assertThat(List.copyOf(ticket(texts).details().keySet()))
                .hasSize(Details.MOST)
                .startsWith("hazard", "town", "a0");
    }

    @Test
    void stopShowsWhatAnyOfItsTicketsSays() {
        var first = ticket(Map.of("address", "12 Main St", "note", "gate"));
        var duplicate = ticket(Map.of("address", "12 Main St", "note", "dog", "hazard", "wire down"));

        assertThat(Details.ofStop(List.of(first, duplicate)))
                .containsExactly(
                        entry("hazard", "wire down"), entry("address", "12 Main St"), entry("note", "gate; dog"));
    }

    private static Ticket ticket(Map<String, String> details) {
        return Ticket.builder("T", new Position(43, -72)).details(details).build();
    }
}
