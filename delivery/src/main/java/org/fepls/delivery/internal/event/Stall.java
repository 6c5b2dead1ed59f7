package org.fepls.delivery.internal.event;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.fepls.avro.PairState;
import org.fepls.avro.PairStatus;
import org.fepls.display.Target;
import org.fepls.display.Text;
import org.jspecify.annotations.Nullable;

/**
 * A live symbol of the pair has stopped sending, or all are sending again.
 *
 * @param forgottenAt when the pair ceased to be monitored, if that has ended the stall
 */
public record Stall(PairStatus status, @Nullable Instant forgottenAt) implements Fault {

    public Stall(PairStatus status) {
        this(status, null);
    }

    @Override
    public String id() {
        return status.getPair() + "/" + type() + "/" + at();
    }

    @Override
    public String type() {
        return isOver() ? "recovered" : "stalled";
    }

    @Override
    public String text() {
        String start = Text.minute(at()) + "  " + status.getPair() + "  ";
        if (forgottenAt != null) {
            return Text.plain(start + "forgotten: it is no longer monitored");
        }
        String news = isOver()
                ? "minutes are arriving again"
                : "nothing is arriving from " + String.join(", ", status.getSilent());
        return Text.plain(start + type() + ": " + news);
    }

    @Override
    public Optional<Target> target() {
        return Optional.of(Target.pair(status.getPair()));
    }

    @Override
    public String subject() {
        return status.getPair() + "/stalled";
    }

    @Override
    public boolean isOver() {
        return forgottenAt != null || status.getState() != PairState.STALLED;
    }

    @Override
    public ObjectNode json() {
        ObjectNode json = Fault.super
                .json()
                .put("pair", status.getPair())
                .put("symbol", status.getSymbol())
                .put("at", at().toString())
                .put("lastMinute", Objects.toString(status.getLastMinute(), null));
        if (!isOver()) {
            status.getSilent().forEach(json.putArray("silent")::add);
        }
        return json;
    }

    private Instant at() {
        return Objects.requireNonNullElse(forgottenAt, status.getUpdatedAt());
    }
}
