package org.fepls.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.javalin.config.RoutesConfig;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.ContentType;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.Header;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.UnauthorizedResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.common.KafkaException;
import org.fepls.avro.LossOutcome;
import org.fepls.avro.Outlook;
import org.fepls.avro.Withdrawal;
import org.fepls.display.PageAsset;
import org.fepls.display.Target;
import org.fepls.schemas.Measure;
import org.fepls.schemas.ServiceException;

/** What the server answers. Every route only reads. */
record Routes(Access access, Board board, EventStreams streams, Readers readers) {
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self';"
            + " img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
    private static final String SCRIPT = "text/javascript";

    void addTo(RoutesConfig routes) {
        routes.before(this::guard);
        file(routes, "", "text/html", pageFile("index.html"));
        file(routes, "look.css", "text/css", PageAsset.STYLE.text());
        file(routes, "page.css", "text/css", pageFile("page.css"));
        file(routes, "echarts.js", SCRIPT, PageAsset.CHART_LIBRARY.text());
        file(routes, "charts.js", SCRIPT, PageAsset.CHARTS.text());
        for (String script : List.of(
                "main.js",
                "address.js",
                "stream.js",
                "header.js",
                "outlook.js",
                "overview.js",
                "gauges.js",
                "alerts.js",
                "page.js",
                "book.js",
                "pair.js",
                "today.js",
                "record.js",
                "series.js",
                "show.js")) {
            file(routes, script, SCRIPT, pageFile(script));
        }
        routes.get("/lines", request -> streams.serve(request, board::linesSince));
        routes.get("/pair-day", this::pairDay);
        routes.get("/pair-alerts", this::pairAlerts);
        routes.get("/book-day", this::bookDay);
        routes.get("/book-alerts", this::bookAlerts);
        routes.get("/api/overview", request -> json(request, board.since(0, measure(request))));
        routes.get("/api/events", this::events);
        routes.get("/api/pair", this::pair);
        routes.get("/api/today", this::today);
        routes.get("/api/books", request -> json(request, board.allBooks()));
        routes.get(
                "/api/book", request -> json(request, board.today(name(request)).orElseThrow(Routes::noSuchBook)));
        routes.get("/api/book-record", this::bookRecord);
        routes.exception(KafkaException.class, Routes::unavailable);
        routes.exception(ServiceException.class, Routes::unavailable);
    }

    private void guard(Context request) {
        request.header(Header.CONTENT_SECURITY_POLICY, POLICY)
                .header(Header.X_CONTENT_TYPE_OPTIONS, "nosniff")
                .header(Header.CACHE_CONTROL, "no-store");
        if (!access.allowsHost(request.header(Header.HOST))) {
            throw new ForbiddenResponse("The dashboard does not answer to this host name. Add it with --allow-host.");
        }
        if (!access.admits(request.header(Header.AUTHORIZATION))) {
            // The page tells of a refusal itself. Behind the browser's dialog, it would seem to have lost its line.
            if (request.header("X-Requested-With") == null) {
                request.header(Header.WWW_AUTHENTICATE, "Basic realm=\"fepls\", charset=\"UTF-8\"");
            }
            throw new UnauthorizedResponse("Give the dashboard's token as the password, with any user name.");
        }
    }

    private void events(Context request) throws InterruptedException {
        Measure measure = measure(request);
        streams.serve(request, version -> board.since(version, measure));
    }

    private void pair(Context request) throws InterruptedException {
        Measure measure = measure(request);
        StatusRow row = rows(request).byMeasure().get(measure);
        if (row == null) {
            throw new NotFoundResponse(
                    "The pair has no measure " + measure.label() + ". /api/today lists those it has.");
        }
        json(request, readers.ask(row.status(), reader -> reader.detail(row)));
    }

    private void today(Context request) throws InterruptedException {
        List<StatusRow> rows = rows(request).monitored();
        Target pair = Target.pair(name(request));
        List<Outlook> outlooks = board.outlooksOf(pair);
        List<Withdrawal> withdrawals = board.withdrawalsOf(pair);
        json(request, readers.ask(rows.get(0).status(), reader -> reader.today(rows, outlooks, withdrawals)));
    }

    private void pairDay(Context request) throws InterruptedException {
        List<StatusRow> rows = rows(request).monitored();
        List<Withdrawal> withdrawals = board.withdrawalsOf(Target.pair(name(request)));
        search(request, search -> PastDay.read(search, rows, withdrawals));
    }

    private void pairAlerts(Context request) throws InterruptedException {
        List<StatusRow> rows = rows(request).monitored();
        search(request, search -> PastAlerts.ofPair(search, rows, withdrawn(Target.pair(name(request)))));
    }

    private void bookDay(Context request) throws InterruptedException {
        String book = name(request);
        List<StatusRow.Place> places = places(book);
        search(request, search -> PastBookDay.read(search, book, places, withdrawn(Target.book(book))));
    }

    private void bookAlerts(Context request) throws InterruptedException {
        String book = name(request);
        List<StatusRow.Place> places = places(book);
        search(request, search -> PastAlerts.ofBook(search, book, places, withdrawn(Target.book(book))));
    }

    private void search(Context request, Function<DaySearch, Object> question) throws InterruptedException {
        json(request, readers.search(request.path() + "?" + request.queryString(), day(request), question));
    }

    private Set<String> withdrawn(Target target) {
        return board.withdrawalsOf(target).stream()
                .flatMap(withdrawal -> withdrawal.getAlertIds().stream())
                .collect(Collectors.toSet());
    }

    private void bookRecord(Context request) throws InterruptedException {
        String book = name(request);
        TopicHistory.Found<LossOutcome> found = readers.outcomes(book, places(book));
        json(request, Map.of("outcomes", found.values(), "complete", found.complete()));
    }

    private PairRows rows(Context request) {
        return board.rows(name(request))
                .orElseThrow(() -> new NotFoundResponse("There is no such pair. /api/overview lists them."));
    }

    private List<StatusRow.Place> places(String book) {
        return board.places(book).orElseThrow(Routes::noSuchBook);
    }

    private static NotFoundResponse noSuchBook() {
        return new NotFoundResponse("There is no such book. /api/books lists them.");
    }

    private static String name(Context request) {
        String name = request.queryParam("name");
        if (name == null) {
            throw new BadRequestResponse("Name the pair or the book, as in " + request.path() + "?name=BTCUSD.");
        }
        return name;
    }

    private static Measure measure(Context request) {
        String label = request.queryParam("measure");
        try {
            return label == null ? Measure.JUMP : Measure.parse(label);
        } catch (IllegalArgumentException unknown) {
            throw new BadRequestResponse("Cannot answer: " + unknown.getMessage() + ".");
        }
    }

    /** Without a day, all days are meant. */
    private static LocalDate day(Context request) {
        String day = request.queryParam("day");
        try {
            return day == null ? LocalDate.MAX : LocalDate.parse(day);
        } catch (DateTimeParseException notADay) {
            throw new BadRequestResponse("Give the day as in day=2018-02-05.");
        }
    }

    private static void json(Context request, Object value) {
        request.contentType(ContentType.APPLICATION_JSON).result(Json.of(value));
    }

    private static void unavailable(Exception failure, Context request) {
        request.status(HttpStatus.SERVICE_UNAVAILABLE).result("Cannot read the topics: " + failure.getMessage());
    }

    private static void file(RoutesConfig routes, String name, String type, String text) {
        byte[] bytes = text.getBytes(UTF_8);
        routes.get(
                "/" + name,
                request -> request.contentType(type + "; charset=utf-8").result(bytes));
    }

    private static String pageFile(String name) {
        try (InputStream in = requireNonNull(Routes.class.getResourceAsStream("page/" + name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
