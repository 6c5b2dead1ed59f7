package org.fepls.delivery.internal.event;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Objects;
import java.util.Optional;
import org.fepls.avro.PairState;
import org.fepls.avro.PairStatus;
import org.fepls.display.Target;
import org.fepls.display.Text;

/** A live symbol of the pair has stopped sending, or all are sending again. */
public record Stall(PairStatus status) implements Fault {
    @Override
    public String id() {
        return status.getPair() + "/" + type() + "/" + status.getUpdatedAt();
    }

    @Override
    public String type() {
        return isOver() ? "recovered" : "stalled";
    }

    @Override
    public String text() {
        String news = isOver()
                ? "minutes are arriving again"
                : "nothing is arriving from " + String.join(", ", status.getSilent());
        return Text.plain(Text.minute(status.getUpdatedAt()) + "  " + status.getPair() + "  " + type() + ": " + news);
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
        return status.getState() != PairState.STALLED;
    }

    @Override
    public ObjectNode json() {
        ObjectNode json = Fault.super
                .json()
                .put("pair", status.getPair())
                .put("symbol", status.getSymbol())
                .put("at", status.getUpdatedAt().toString())
                .put("lastMinute", Objects.toString(status.getLastMinute(), null));
        if (!isOver()) {
            status.getSilent().forEach(json.putArray("silent")::add);
        }
        return json;
    }
}
