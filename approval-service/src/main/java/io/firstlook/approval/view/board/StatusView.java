package io.firstlook.approval.view.board;

import io.firstlook.approval.board.AwcBoard;
import io.firstlook.approval.view.Units;
import io.firstlook.approval.view.control.SettingsView;
import io.firstlook.dispatch.board.Card.StatusCard;
import io.firstlook.dispatch.board.Colleague;
import io.firstlook.dispatch.board.Decision;
import io.firstlook.dispatch.board.Progress;
import io.firstlook.dispatch.board.StoppedLine;
import io.firstlook.dispatch.board.Vanished;
import io.firstlook.dispatch.output.Mode;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.travel.Roads;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The AWC as a whole, without the times that change at every heartbeat. */
record StatusView(
        Mode mode,
        @Nullable String cause,
        SettingsView settings,
        long controlsRevision,
        Travel travel,
        @Nullable Instant lastRunAt,
        @Nullable Progress progress,
        List<DivertView> diverts,
        List<OfferView> offers,
        List<StoppedLine> stopped,
        List<Colleague> colleagues,
        List<Decision> decisions,
        @Nullable Vanished vanished) {

    /** Where travel times come from. */
    record Travel(
            TravelSource provider,
            @Nullable String trouble,
            boolean avoidsClosures,
            @Nullable String credit) {}

    /** An offer to turn a crew toward an emergency. */
    record DivertView(String ticket, String crew, String leaving, double travelMinutes) {}

    static StatusView of(AwcBoard board) {
        StatusCard status = board.status();
        Roads.Condition travel = status.travel();
        return new StatusView(
                board.mode(),
                board.cause(),
                SettingsView.of(status.settings()),
                status.controlsRevision(),
                new Travel(travel.provider(), travel.trouble(), travel.avoidsClosures(), travel.credit()),
                status.lastRunAt(),
                status.progress(),
                status.diverts().stream()
                        .map(divert -> new DivertView(
                                divert.ticket(), divert.crew(), divert.leaving(), Units.minutes(divert.travel())))
                        .toList(),
                status.offers().stream().map(OfferView::of).toList(),
                status.stopped(),
                status.colleagues(),
                status.decisions(),
                status.vanished());
    }
}
