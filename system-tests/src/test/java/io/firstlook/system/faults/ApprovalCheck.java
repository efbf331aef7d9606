package io.firstlook.system.faults;

import static java.util.stream.Collectors.toSet;

import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.planner.model.Ticket;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Every publish was asked for by the operator, or lies within a standing approval that was in force. */
final class ApprovalCheck implements Audit.Reader {
    static final String STANDING = "Standing approval of ";

    private final String awc;
    private final Logbook logbook;
    private final Set<String> emergencies;
    private final List<Breach> breaches = new ArrayList<>();
    private Control.Standing.Level level;

    private ApprovalCheck(String awc, Evidence evidence) {
        this.awc = awc;
        logbook = evidence.logbook();
        emergencies = evidence.storm().calls().stream()
                .map(Storm.Call::ticket)
                .filter(ticket -> ticket.type().isEmergency())
                .map(Ticket::id)
                .collect(toSet());
    }

    static List<Breach> of(String awc, Evidence evidence) {
        var check = new ApprovalCheck(awc, evidence);
        evidence.audit().replay(awc, check);
        return check.breaches;
    }

    @Override
    public void line(Logged line) {
        if (line.fact() instanceof Logged.ControlSet set && set.control() instanceof Control.Standing standing) {
            level = standing.level();
        } else if (line.fact() instanceof Logged.ControlLifted lifted && lifted.control() instanceof Control.Standing) {
            level = null;
        } else if (line.fact() instanceof Logged.WriteSent sent
                && sent.assignment().proposal() != null) {
            objection(sent.assignment())
                    .ifPresent(why ->
                            breaches.add(new Breach(Breach.Kind.WRITE_UNAPPROVED, awc + ": " + why + ": " + sent)));
        }
    }

    private Optional<String> objection(Assignment write) {
        if (!write.by().startsWith(STANDING)) {
            return Optional.of("nobody asked for it")
                    .filter(why -> !logbook.approvals().contains(new Logbook.Approved(awc, write.proposal())));
        } else if (level == null) {
            return Optional.of("no approval stood");
        } else if (write.lines().stream().anyMatch(Assignment.LineWrite::diverts)) {
            return Optional.of("a standing approval diverted a crew");
        }
        return Optional.of("a routine approval gave or took an emergency")
                .filter(why -> level == Control.Standing.Level.ROUTINE
                        && write.lines().stream()
                                .anyMatch(
                                        line -> !emergenciesOf(line.expected()).equals(emergenciesOf(line.line()))));
    }

    private List<String> emergenciesOf(List<String> line) {
        return line.stream().filter(emergencies::contains).toList();
    }
}
