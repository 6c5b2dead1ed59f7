package org.fepls.stream.internal.book;

import java.util.ArrayList;
import java.util.List;
import org.fepls.estimator.Risk;
import org.fepls.stream.internal.Alarm;
import org.fepls.stream.internal.Risks;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** The alerts of one day of a book. Each alarm goes off once, and again only after a withdrawal. */
final class DayAlerts {
    private final List<Raised> standing = new ArrayList<>();
    private final List<Raised> withdrawn = new ArrayList<>();

    /**
     * An alarm that went off.
     *
     * @param repeats how often it had been withdrawn before
     */
    record Raised(Alarm alarm, long minute, int repeats) {
        boolean isOf(Alarm other) {
            return alarm.multiple() == other.multiple()
                    && alarm.risk().level().equals(other.risk().level());
        }

        void writeTo(StateWriter out) {
            Risks.write(alarm.risk(), out);
            out.int64(alarm.multiple()).int64(minute).int32(repeats);
        }

        static Raised readFrom(StateReader in) {
            return new Raised(new Alarm(Risks.read(in), in.int64()), in.int64(), in.int32());
        }
    }

    /** Returns the alerts that the loss raises, lowest first. */
    List<Raised> raise(long minute, double loss, List<Risk> risks) {
        if (risks.isEmpty() || !risks.get(0).isBreachedBy(loss)) {
            return List.of();
        }
        List<Raised> raised = new ArrayList<>();
        for (Alarm alarm : Alarm.between(0, loss, risks, true)) {
            if (standing.stream().noneMatch(alert -> alert.isOf(alarm))) {
                int repeats = (int)
                        withdrawn.stream().filter(alert -> alert.isOf(alarm)).count();
                raised.add(new Raised(alarm, minute, repeats));
            }
        }
        standing.addAll(raised);
        return raised;
    }

    /** Withdraws the alerts since a bad print, but for those that the loss still earns now that it is taken back. */
    List<Raised> withdraw(long printMinute, double loss) {
        List<Raised> wrong = standing.stream()
                .filter(alert -> alert.minute >= printMinute)
                .filter(alert ->
                        loss <= alert.alarm.multiple() * alert.alarm.risk().valueAtRisk())
                .toList();
        standing.removeAll(wrong);
        withdrawn.addAll(wrong);
        return wrong;
    }

    void writeTo(StateWriter out) {
        out.list(standing, Raised::writeTo).list(withdrawn, Raised::writeTo);
    }

    void readFrom(StateReader in) {
        standing.addAll(in.list(Raised::readFrom));
        withdrawn.addAll(in.list(Raised::readFrom));
    }
}
