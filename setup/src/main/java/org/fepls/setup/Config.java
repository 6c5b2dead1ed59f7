package org.fepls.setup;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fepls.producer.internal.settings.SettingsFile;
import org.fepls.producer.internal.settings.SettingsFile.Entry;
import org.fepls.schemas.internal.UsageException;
import org.jspecify.annotations.Nullable;

/** The settings of a {@code --config} file. Messages quote only a faulty number, since other values may be secrets. */
public final class Config {
    public static final Config EMPTY = new Config(Map.of());

    private final Map<String, Entry> entries;

    private Config(Map<String, Entry> entries) {
        this.entries = entries;
    }

    public static Config read(Path file, Map<String, String> environment) {
        return new Config(SettingsFile.read(
                file,
                environment,
                key -> Arrays.stream(Setting.values()).anyMatch(setting -> setting.covers(key)),
                // A symbol such as EURUSD=X has a sign of its own, and hours have none.
                Setting.SYMBOL_HOURS::covers));
    }

    /** Returns these settings with one replaced by its command-line option, if that was given. */
    public Config with(Setting setting, @Nullable Object option) {
        return with(setting, "--" + setting.key(), option);
    }

    /** Returns these settings with a command's own default. */
    public Config unlessSet(Setting setting, String value) {
        return text(setting).isPresent() ? this : with(setting, value);
    }

    public Config with(Setting setting, String optionName, @Nullable Object option) {
        if (option == null) {
            return this;
        }
        Map<String, Entry> changed = new HashMap<>(entries);
        changed.put(setting.key(), new Entry(option.toString(), optionName));
        return new Config(changed);
    }

    public Optional<String> text(Setting setting) {
        return Optional.ofNullable(entries.get(setting.key())).map(Entry::value);
    }

    /** Returns the parsed value. A parser's {@link IllegalArgumentException} is reported with the value's place. */
    public <T> Optional<T> value(Setting setting, Function<String, T> parser) {
        return Optional.ofNullable(entries.get(setting.key())).map(entry -> parse(setting.key(), entry, parser));
    }

    public int wholeNumber(Setting setting, int least, int fallback) {
        return value(setting, text -> {
                    int number = Integer.parseInt(text);
                    if (number < least) {
                        throw new IllegalArgumentException(
                                setting.key() + " must be at least " + least + ", but is " + number);
                    }
                    return number;
                })
                .orElse(fallback);
    }

    /** Returns the parsed items of a value that is separated by commas. */
    public <T> Optional<List<T>> list(Setting setting, Function<String, T> parser) {
        return value(
                setting,
                text -> Arrays.stream(text.split(",", -1))
                        .map(String::strip)
                        .filter(item -> !item.isEmpty())
                        .map(parser)
                        .toList());
    }

    /** Returns the parsed values of a family of keys, by the rest of the key. */
    public <T> Map<String, T> family(Setting setting, Function<String, T> parser) {
        return entries.entrySet().stream()
                .filter(entry -> setting.covers(entry.getKey()))
                .collect(Collectors.toMap(
                        entry -> entry.getKey().substring(setting.key().length()),
                        entry -> parse(entry.getKey(), entry.getValue(), parser)));
    }

    private static <T> T parse(String key, Entry entry, Function<String, T> parser) {
        try {
            return parser.apply(entry.value());
        } catch (NumberFormatException e) {
            throw new UsageException(entry.place() + ": '" + entry.value() + "' is not a number that " + key
                    + " can take. See docs/settings.md.");
        } catch (IllegalArgumentException e) {
            throw new UsageException(entry.place() + ": " + e.getMessage() + ".");
        }
    }
}
