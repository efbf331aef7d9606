package io.firstlook.approval.view;

import io.firstlook.approval.board.AwcBoard;
import io.firstlook.planner.model.Details;
import io.firstlook.planner.model.Ticket;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The needs and details of one stop. Plans hold neither, so they come from the board's tickets and are always the newest. */
public record Briefing(Set<String> needs, Map<String, String> details) {
    public static final Briefing NONE = new Briefing(Set.of(), Map.of());

    /** A ticket that has ended adds nothing. */
    public static Briefing of(AwcBoard board, List<String> ids) {
        List<Ticket> tickets =
                ids.stream().flatMap(id -> board.ticket(id).stream()).toList();
        return new Briefing(board.status().settings().plan().needsOf(tickets), Details.ofStop(tickets));
    }
}
