package org.fepls.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fepls.avro.BookState.CLOSED;
import static org.fepls.avro.BookState.EMPTY;
import static org.fepls.avro.BookState.MONITORING;
import static org.fepls.avro.BookState.WARMING_UP;
import static org.fepls.delivery.Events.book;
import static org.fepls.delivery.Events.fall;
import static org.fepls.delivery.Events.loss;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fepls.avro.BookStatus;
import org.fepls.delivery.internal.event.Alert;
import org.fepls.delivery.internal.event.AlertChoice;
import org.fepls.delivery.internal.event.Event;
import org.fepls.delivery.internal.event.MeasureChoice;
import org.fepls.schemas.Measure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BooksTest extends AtDesk {
    private final Alert loss = loss("desk", 0.995, 41_200);

    @ParameterizedTest
    @EnumSource
    void shouldTellEveryServiceOfALossAndOfATrouble(Documented service) throws IOException {
        open(service);

        raise(loss);
        report(book(MONITORING, "X is left out."));
        pass(5);

        assertThat(server.taken().stream().map(post -> post.json().toString()).collect(Collectors.joining()))
                .contains("desk is down 41,200", "BTCUSD -41,200", "bounded only in part: X is left out");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "level    | 0.9       | desk/fall desk/loss fund/loss",
                "level    | 0.99      | desk/fall desk/loss",
                "books    | d*        | desk/loss",
                "pairs    | desk      | desk/fall",
                "measures | fall      | desk/fall",
                "measures | loss      | desk/loss fund/loss",
                "measures | fall,loss | desk/fall desk/loss fund/loss"
            })
    void shouldChooseBooksApartFromPairsOfTheSameName(String key, String value, String expected) throws IOException {
        open(Documented.WEBHOOK, Map.of("desk." + key, value));

        raise(fall("desk", 0.1), loss, loss("fund", 0.95, 2000));
        pass(1);

        assertThat(taken("/id")).map(id -> id.substring(0, id.indexOf("/2024"))).containsExactly(expected.split(" "));
    }

    @Test
    void shouldGiveProgramsNoBookUntilTheyNameItOrItsMeasure() throws IOException {
        openWebhook(null);
        raise(loss);
        report(book(WARMING_UP));
        pass(1);
        assertThat(server.taken()).isEmpty();

        Selection all = selection(Set.of(), MeasureChoice.ALL);
        assertThat(loss)
                .matches(all.forPeople())
                .matches(all.forPrograms().negate())
                .matches(selection(Set.of("desk"), new MeasureChoice(Set.of(), false))
                        .forPrograms())
                .matches(selection(Set.of(), new MeasureChoice(Set.of(), true)).forPrograms());
        assertThat(all.key())
                .isEqualTo("[] 0.0 "
                        + Stream.of(Measure.values()).map(Measure::label).toList());
    }

    @Test
    void shouldPutBooksFirstInTheSummaryOfAStorm() throws IOException {
        open(Documented.SLACK);

        raise(fall("A", 0.1), fall("B", 0.1), fall("desk", 0.2), loss("fund", 0.995, 2000), loss);
        raise(Events.withdrawn(fall("C", 0.1)), Events.withdrawn(loss("other", 0.95, 2000)));
        report(book(WARMING_UP));
        pass(2);

        assertThat(taken("/text").get(0).lines())
                .containsExactly(
                        "2 books past their 99.5% loss: worst desk -41,200, fund -2,000",
                        "3 symbols past their 99.5% fall: worst desk -18%, A -9.5%, B -9.5%",
                        "1 book had alerts withdrawn after a bad print: other",
                        "1 symbol had alerts withdrawn after a bad print: C",
                        "1 book not bounded: desk",
                        "5 moves at 2024-06-25 09:29 UTC");
    }

    @Test
    void shouldResolveTheIncidentsOfAWithdrawnLossAndOfAMendedBook() throws IOException {
        open(Documented.PAGERDUTY);

        raise(loss, Events.withdrawn(loss));
        report(book(WARMING_UP), book(MONITORING));
        pass(3);

        assertThat(taken("/event_action")).containsExactly("trigger", "resolve", "trigger", "resolve");
        assertThat(taken("/dedup_key"))
                .containsExactly(
                        "fepls." + loss.id(),
                        "fepls." + loss.id(),
                        "fepls.desk/book-trouble",
                        "fepls.desk/book-trouble");
    }

    @Test
    void shouldLabelALossAndItsWithdrawalAlikeForAlertmanager() throws IOException {
        open(Documented.ALERTMANAGER);

        raise(loss, Events.withdrawn(loss));
        pass(1);

        JsonNode posted = server.taken().get(0).json();
        assertThat(posted.at("/1/labels")).isEqualTo(posted.at("/0/labels"));
        assertThat(posted.at("/0/labels").toString())
                .contains("\"book\":\"desk\"", "\"measure\":\"loss\"", "\"period\":\"2024-06-25\"")
                .doesNotContain("pair", "symbol");
    }

    @Test
    void shouldTellOfATroubleWhenItBeginsGrowsOrEndsAndNotEachDay() throws IOException {
        open(Documented.WEBHOOK);

        report(book(WARMING_UP).setDay(null), book(WARMING_UP), book(CLOSED), book(WARMING_UP));
        report(book(MONITORING, "X."), book(CLOSED), book(MONITORING, "X."), book(MONITORING, "X.", "Y."));
        report(book(MONITORING, "Y."), book(MONITORING), book(CLOSED), book(MONITORING), book(EMPTY));
        pass(1);

        assertThat(taken("/text"))
                .map(line -> line.substring(line.indexOf("desk")))
                .satisfiesExactly(
                        line -> assertThat(line)
                                .startsWith("desk  not bounded: ")
                                .contains("6 usable days"),
                        line -> assertThat(line).isEqualTo("desk  bounded only in part: X."),
                        line -> assertThat(line).isEqualTo("desk  bounded only in part: X. And 1 more."),
                        line -> assertThat(line).isEqualTo("desk  bounded in full"));
    }

    @Test
    void shouldGiveANewBookTimeToGetItsPrices() throws IOException {
        open(Documented.WEBHOOK);
        Instant later = Events.MINUTE.plusSeconds(61);

        report(book(WARMING_UP).setDay(null).setWaitingFor(List.of("BTCUDS")));
        assertThat(books.outages(Events.MINUTE.plusSeconds(59))).isEmpty();
        assertThat(books.outages(later))
                .singleElement()
                .extracting(Event::text)
                .asString()
                .contains("desk  is held up", "BTCUDS");

        report(book(MONITORING));
        assertThat(books.outages(later)).isEmpty();
    }

    @Test
    void shouldPageNobodyWhileTheHistoryOfANewHoldingIsRead() throws IOException {
        open(Documented.WEBHOOK);

        report(book(MONITORING, "The book waits for the history of X.").setWaitingFor(List.of("X")), book(MONITORING));
        pass(1);

        assertThat(server.taken()).isEmpty();
    }

    private void report(BookStatus.Builder... statuses) {
        Stream.of(statuses).forEach(status -> books.accept(status.build()).ifPresent(this::raise));
    }

    private static Selection selection(Set<String> books, MeasureChoice measures) {
        return new Selection(
                new TreeSet<>(), new TreeSet<>(books), AlertChoice.ALL, measures, true, false, false, null);
    }
}
