package io.firstlook.approval.view.board;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What differs between the board that a client has and the present one, however many changes lie between them. It compares
 * what is shown, and so need not know why an item reads differently: its card, another card, a setting or the time.
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record BoardUpdate(
        ClockView clock,
        @Nullable StatusView status,
        @Nullable ProposedChanges proposal,
        List<BoardItem.CrewWithStops> crews,
        List<BoardItem.OpenTicket> tickets,
        List<BoardItem.SetAside> setAside,
        List<BoardItem.ControlInForce> controls,
        List<BoardItem.Notice> notices,
        Map<String, List<String>> removed) {

    public static BoardUpdate between(BoardView shown, BoardView now, ClockView clock) {
        Map<String, List<String>> removed = new LinkedHashMap<>();
        return new BoardUpdate(
                clock,
                now.status().equals(shown.status()) ? null : now.status(),
                Objects.equals(now.proposal(), shown.proposal()) ? null : now.proposal(),
                changed("crews", shown.crews(), now.crews(), removed),
                changed("tickets", shown.tickets(), now.tickets(), removed),
                changed("set_aside", shown.setAside(), now.setAside(), removed),
                changed("controls", shown.controls(), now.controls(), removed),
                changed("notices", shown.notices(), now.notices(), removed),
                removed);
    }

    /** The items that are new or differ. The ids that have left the list go into {@code removed}. */
    private static <I extends BoardItem> List<I> changed(
            String list, List<I> shown, List<I> now, Map<String, List<String>> removed) {
        Map<String, I> left = new LinkedHashMap<>();
        shown.forEach(item -> left.put(item.id(), item));
        List<I> changed = now.stream()
                .filter(item -> !item.equals(left.remove(item.id())))
                .toList();
        if (!left.isEmpty()) {
            removed.put(list, List.copyOf(left.keySet()));
        }
        return changed;
    }
}
