package io.firstlook.system.faults;

import java.util.List;

/** Every instance counts each confirmed finding, and its one pole, exactly once. */
final class FindingCheck {
    private FindingCheck() {}

    static List<Breach> of(String awc, Logbook logbook) {
        long confirmed = logbook.findingsIn(awc);
        return logbook.totals().stream()
                .filter(total ->
                        total.awc().equals(awc) && (total.findings() != confirmed || total.poles() != confirmed))
                .map(total -> new Breach(Breach.Kind.FINDINGS_MISCOUNTED, confirmed + " were confirmed, but " + total))
                .toList();
    }
}
