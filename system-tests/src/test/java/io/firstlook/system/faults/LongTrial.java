package io.firstlook.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The whole Kentucky storm, with an upgrade and 112 faults. Its name keeps it out of the build; docs/faults.md has its command. */
class LongTrial {
    @Test
    void wholeStormIsWorkedWithEveryPromiseKept() throws Exception {
        try (var trial = new Trial("long", Storm.kentucky(), Long.getLong("firstlook.seed", 1))) {
            assertThat(trial.judge(trial.run(Installation.lastRelease(), Integer.getInteger("firstlook.rounds", 28))))
                    .isEmpty();
        }
    }
}
