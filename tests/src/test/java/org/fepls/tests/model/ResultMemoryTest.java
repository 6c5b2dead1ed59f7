package org.fepls.tests.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.fepls.cli.config.RuleOptions;
import org.fepls.report.output.Spool;
import org.fepls.report.run.HeapNeed;
import org.fepls.schemas.internal.UsageException;
import org.fepls.setup.Config;
import org.fepls.stream.Rules;
import org.fepls.stream.state.StateReader;
import org.junit.jupiter.api.Test;

/** What a backtest keeps on disk, and what it needs of the heap. */
class ResultMemoryTest {
    private static final long HEAP_BYTES = 512L << 20;
    private static final Rules RULES = RuleOptions.ofAllMeasures(Config.EMPTY);

    @Test
    void shouldTakeYearsOfManyMarketsButRefuseWhatCannotFit() {
        assertThatCode(() -> new HeapNeed(RULES, 36, 1095).require(HEAP_BYTES)).doesNotThrowAnyException();
        for (HeapNeed tooMuch : List.of(new HeapNeed(RULES, 30_000, 0), new HeapNeed(RULES, 500, 1095))) {
            assertThatThrownBy(() -> tooMuch.require(HEAP_BYTES))
                    .isInstanceOf(UsageException.class)
                    .hasMessageMatching(".* needs a heap of about \\d+ MB, and has 512 MB.* JAVA_OPTS=-Xmx\\d+m.*");
        }
    }

    @Test
    void shouldReadBackEachSeriesThatThreadsWroteAtOnce() {
        Spool spool = new Spool();

        IntStream.range(0, 8).parallel().forEach(index -> {
            List<Integer> values =
                    IntStream.range(index, index + 20_000).boxed().toList();
            Spool.Series<Integer> series = spool.series((value, out) -> out.int32(value), StateReader::int32);
            values.forEach(series::add);

            assertThat(series.values().toList()).isEqualTo(values);
        });
    }
}
