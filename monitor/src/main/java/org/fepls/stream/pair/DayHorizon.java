package org.fepls.stream.pair;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.fepls.estimator.Curve;
import org.fepls.estimator.internal.Prior;
import org.fepls.estimator.internal.day.DayProfile;
import org.fepls.estimator.internal.day.RestOfDay;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.day.Session;
import org.fepls.stream.internal.Risks;

/** The rest of the day, from the day's own bounds and the response's {@link DayProfile}. */
final class DayHorizon implements Horizon {
    private final Prior prior;
    private final StoredValue<DayProfile> profile;

    DayHorizon(Prior prior, MeasureStore store) {
        this.prior = prior;
        profile = store.value('v', Risks::writeProfile, Risks::readProfile);
    }

    @Override
    public void close(DayEvent.Closed day) {
        if (day.returns() != null) {
            profile.write(profileOf(day.session())
                    .after(day.returns(), requireNonNull(day.swing()).change()));
        }
    }

    @Override
    public Curve note(String response, DayEvent.Moment moment) {
        Session day = moment.session();
        RestOfDay rest = RestOfDay.of(profileOf(day), 0, day.minutesTo(moment.from()));
        return Curve.of(rest.shareSeen(), rest.shareLeft());
    }

    @Override
    public Optional<PeriodForecast> outlook(
            String response, DayEvent.Moment moment, Curve noted, TargetPeriod day, PeriodForecast forecast) {
        double volatility = RestOfDay.volatilityBehind(forecast.risks().get(0), prior);
        RestOfDay rest = new RestOfDay(noted.get(0), noted.get(1));
        return Optional.of(new PeriodForecast(
                forecast.k(),
                forecast.score(),
                rest.risks(forecast.risks(), moment.variance() / (volatility * volatility)),
                forecast.priorWeight()));
    }

    private DayProfile profileOf(Session day) {
        return profile.read().orElseGet(() -> DayProfile.even(day.slots()));
    }
}
