package io.firstlook.system.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.system.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnusableRowsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A,43.01,-72,26,LV          | C1,43,-72           | --column type= | --column=type=
            A,5313494,-8015003,26,     | C1,43,-72           | --crs          | --crs=EPSG:3857
            A,43.01,-72,26,            | C1,5313494,-8015003 | --crs          | --crs=EPSG:3857
            """)
    void fileWithNoUsableRowIsRefusedWithACureThatWorks(
            String ticket, String crew, String advice, String cure, @TempDir Path folder) throws IOException {
        Path tickets = Files.writeString(folder.resolve("tickets.csv"), "id,y,x,customers,type\n" + ticket);
        Path crews = Files.writeString(folder.resolve("crews.csv"), "id,y,x\n" + crew);

        Outcome refused = Outcome.of("plan", "--tickets", tickets, "--crews", crews);
        Outcome cured = Outcome.of("plan", "--tickets", tickets, "--crews", crews, "--format=json", cure);

        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.out()).isEmpty();
        assertThat(refused.err().lines()).last().asString().contains("has no usable row", advice);
        assertThat(Printed.by(cured).stopsOf("C1")).hasSize(1);
    }
}
