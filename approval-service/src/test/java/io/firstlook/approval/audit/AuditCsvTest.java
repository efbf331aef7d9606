package io.firstlook.approval.audit;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.StringWriter;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AuditCsvTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"=1+1", "+1", "-1", "@SUM(A1)", "  =1", "\t=1", "\r=1", "＝1", "T1;=1+1", "T1\n=1+1", "T1;\"=1"})
    void noCellCanActAsAFormula(String hostile) throws IOException {
        NamedCsvRecord row = export(hostile);

        assertThat(List.of(row.getField("awc"), row.getField("by"), row.getField("text")))
                .allSatisfy(cell -> {
                    assertThat(cell.split("[;\t\r\n]")).noneMatch(part -> part.matches("[ \"]*[=+@＝-].*"));
                    assertThat(cell.replace("'", "")).isEqualTo(hostile);
                });
    }

    @Test
    void ordinaryTextIsKeptExactly() throws IOException {
        String text = "Sent from P3. DA-001: T-1, \"Zoë\"; β = 2";

        assertThat(export(text).getField("text")).isEqualTo(text);
    }

    private static NamedCsvRecord export(String text) throws IOException {
        var file = new StringWriter();
        new AuditCsv(text, file)
                .add(new AuditEntry("0-1", Instant.EPOCH, AuditEntry.Kind.CONTROL, text, text, null, null, null));
        try (var reader = CsvReader.builder().ofNamedCsvRecord(file.toString().substring(1))) {
            return reader.iterator().next();
        }
    }
}
