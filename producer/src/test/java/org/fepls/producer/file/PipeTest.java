package org.fepls.producer.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.fepls.producer.file.Reading.bar;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.fepls.producer.Prices;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class PipeTest {
    private final InputStream original = System.in;
    private final List<String> remarks = new CopyOnWriteArrayList<>();
    private OutputStream in;

    @BeforeEach
    void openPipe() throws IOException {
        Pipe pipe = Pipe.open();
        System.setIn(Channels.newInputStream(pipe.source()));
        in = Channels.newOutputStream(pipe.sink());
    }

    @AfterEach
    void closePipe() throws IOException {
        System.setIn(original);
        in.close();
    }

    @Test
    void shouldLetTheLastPriceOfABarCountUntilItCloses() throws IOException {
        write("time,close", "2024-03-13T00:00Z,1", "2024-03-13T00:00Z,2", "2024-03-13T00:00Z,4", "2024-03-13T00:01Z,3");
        try (Prices prices = follow()) {
            assertThat(prices.next()).isEqualTo(bar("2024-03-13T00:00", 4));
            assertThat(prices.next()).isEqualTo(bar("2024-03-13T00:01", 3));

            write("2024-03-13T00:01Z,5", "2024-03-13T00:02Z,6");
            in.close();

            assertThat(prices.next()).isEqualTo(bar("2024-03-13T00:02", 6));
            assertThat(prices.next()).isNull();
            assertThat(remarks).anyMatch(remark -> remark.contains("skipped 1 row whose minute had closed"));
        }
    }

    @Test
    void shouldCloseATradesMinuteByTheClock() throws IOException {
        write("{\"s\":\"A\",\"T\":1710288010000,\"p\":\"100\"}", "{\"s\":\"A\",\"T\":1710288020000,\"p\":\"80\"}");
        try (Prices prices = follow()) {
            assertThat(prices.next()).isEqualTo(bar("2024-03-13T00:00", 80));
        }
    }

    private Prices follow() {
        return new PriceFiles(List.of(Path.of("-")), Hints.ofSymbol("A"), remarks::add).follow(Duration.ofMillis(200));
    }

    private void write(String... lines) throws IOException {
        in.write((String.join("\n", lines) + "\n").getBytes(UTF_8));
    }
}
