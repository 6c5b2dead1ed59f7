package org.fepls.setup;

import java.nio.file.Path;
import org.fepls.delivery.Destinations;
import org.fepls.delivery.internal.event.Monitored;
import org.fepls.estimator.Level;
import org.fepls.schemas.internal.UsageException;
import org.fepls.stream.Rules;
import org.fepls.stream.pair.Pair;

/** Reads the settings that say where alerts go. */
public final class DeliveryConfig {

    private static final Path REFUSED = Path.of(System.getProperty("user.home"), ".fepls", "refused");

    private DeliveryConfig() {}

    public static Destinations destinations(Config config) {
        Destinations all = new Destinations(
                new ClusterConfig(config).topics(),
                config.value(Setting.REFUSED_DIR, Path::of).orElse(REFUSED));
        return UsageException.checked(() -> {
            all.addNamed(
                    config.family(Setting.DESTINATIONS, value -> value),
                    DeliveryConfig::pairName,
                    MeasureConfig::parse);
            return all;
        });
    }

    public static Monitored monitored(Rules rules) {
        return Monitored.of(
                rules.measures().monitored(),
                measure ->
                        rules.levelsOf(measure).stream().map(Level::probability).toList(),
                rules.pairs().listed().stream().map(Pair::name).toList());
    }

    public static String pairName(String text) {
        return Pair.parse(text).name();
    }
}
