package org.fepls.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fepls.delivery.Events.MINUTE;
import static org.fepls.delivery.Events.alert;
import static org.fepls.delivery.Events.fall;
import static org.fepls.delivery.Events.recovery;
import static org.fepls.delivery.Events.stall;

import java.io.IOException;
import java.util.Map;
import java.util.stream.IntStream;
import org.fepls.schemas.Measure;
import org.junit.jupiter.api.Test;

class StormTest extends AtDesk {
    @Test
    void shouldPostTheFirstAlertAtOnceAndTheRestOfACrashAsOneMessage() throws IOException {
        open(Documented.SLACK);
        IntStream.range(0, 40)
                .forEach(i -> stalls.accept(Measure.JUMP, recovery("S" + i).status()));

        raise(alert("S0", "jump", 0.98, -0.02, MINUTE));
        pass(0.3);
        raise(fall("S0", 0.02));
        pass(0.3);
        assertThat(taken("/text"))
                .containsExactly(
                        "2024-06-25 09:29 UTC  S0 is down 2.0% since the last close, 2 times its 99.5% VaR of 1.0%;"
                                + " it fell 1.98% in a minute, past its 98% VaR of 1.00%");

        for (int i = 1; i <= 37; i++) {
            raise(alert("S" + i, "hour-jump", 0.999, -0.02, MINUTE), fall("S" + i, 0.1 + 0.01 * i));
        }
        raise(alert("S38", "fall", 0.98, -0.03, MINUTE.plusSeconds(60)));
        pass(9);
        assertThat(outbox.firstUnhandled())
                .as("the first that a kill must not lose")
                .isEqualTo(2);
        pass(2);

        assertThat(taken("/text")).hasSize(2);
        assertThat(taken("/text").get(1).lines())
                .satisfiesExactly(
                        line -> assertThat(line)
                                .startsWith(
                                        "37 of 40 symbols past their 99.5% fall: worst S37 -37%, S36 -37%, S35 -36%")
                                .endsWith("S1 -10%"),
                        line -> assertThat(line).isEqualTo("1 of 40 symbols past their 98% fall: worst S38 -3.0%"),
                        line -> assertThat(line)
                                .isEqualTo("38 moves from 2024-06-25 09:29 UTC to 2024-06-25 09:30 UTC"));
    }

    @Test
    void shouldWaitLongerWhileAStormGoesOnAndNotAtAllAfterIt() throws IOException {
        open(Documented.DISCORD);
        for (int i = 0; i < 40; i++) {
            raise(fall("S" + i, 0.05));
            pass(3);
        }
        pass(120);
        assertThat(server.posts).extracting(post -> post.at().toSeconds()).containsExactly(0L, 10L, 30L, 70L, 130L);
        assertThat(IntStream.range(0, 40))
                .allMatch(i -> String.join("", taken("/content")).contains("S" + i + " "));

        raise(fall("LATER", 0.05));
        pass(0.6);
        assertThat(server.posts).hasSize(6);
    }

    @Test
    void shouldCountEveryPairThoughTheirNamesDoNotFit() throws IOException {
        open(Documented.DISCORD);
        IntStream.range(0, 2000).forEach(i -> raise(fall("A_".repeat(28) + i, 0.05), stall("B".repeat(56) + i)));
        raise(recovery("B".repeat(56) + 7));
        pass(1);

        assertThat(taken("/content"))
                .singleElement()
                .asString()
                .contains(
                        "2,000 symbols past their 99.5% fall",
                        "1,999 symbols stalled: B", "1 symbol recovered", " more")
                .endsWith("2,000 moves at 2024-06-25 09:29 UTC");
    }

    @Test
    void shouldPostOnlyWhatTheDestinationAskedFor() throws IOException {
        open(Documented.WEBHOOK, Map.of("desk.pairs", "BTC*, E.H", "desk.level", "0.995", "desk.measures", "fall"));
        raise(
                fall("BTCUSD", 0.05),
                fall("WBTC", 0.05),
                fall("ETH", 0.05),
                fall("E.H", 0.05),
                stall("ETH"),
                stall("BTC"));
        raise(alert("BTC", "fall", 0.98, -0.05, MINUTE), alert("BTC", "jump", 0.995, -0.05, MINUTE));
        pass(1);

        assertThat(taken("/pair")).containsExactly("BTCUSD", "E.H", "BTC");
    }
}
