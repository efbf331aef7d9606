package io.firstlook.planner.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class SpreadsheetTextTest {
    @Test
    void anyTextIsInertAndComesBackAsItself() {
        var random = new Random(1);
        String letters = "'=+-@;\t\n \"a";
        for (int i = 0; i < 5_000; i++) {
            var text = new StringBuilder();
            random.ints(random.nextInt(7), 0, letters.length()).forEach(at -> text.append(letters.charAt(at)));
            String cell = SpreadsheetText.inert(text.toString());

            assertThat(cell).doesNotContainPattern("(^|[;\\t\\n])[ \"]*[-=+@]");
            assertThat(SpreadsheetText.original(cell)).isEqualTo(text.toString());
        }
    }
}
