package io.firstlook.commands.run;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class JitDirectivesTest {
    /** It answers a fault in them with words, and throws nothing. */
    @Test
    void jvmTakesTheDirectives() throws Exception {
        assertThat(JitDirectives.addDirectives()).startsWith("2 compiler directives added");
    }
}
