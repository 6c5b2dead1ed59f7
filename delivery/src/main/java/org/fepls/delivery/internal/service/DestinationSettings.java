package org.fepls.delivery.internal.service;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The settings under {@code to.NAME.}. A complaint names the key and never the value, which may be a secret. */
public final class DestinationSettings {
    private static final Pattern KEY = Pattern.compile("([A-Za-z0-9_-]{1,64})\\.([a-z-]+)");

    private final String name;
    private final Map<String, String> values = new TreeMap<>();
    private final Set<String> askedFor = new TreeSet<>();

    private DestinationSettings(String name) {
        this.name = name;
    }

    /** Sorts settings by destination. Their keys have lost the leading {@code to.}. */
    public static List<DestinationSettings> in(Map<String, String> settings) {
        Map<String, DestinationSettings> byName = new TreeMap<>();
        settings.forEach((key, value) -> {
            Matcher parts = KEY.matcher(key);
            if (!parts.matches()) {
                throw new IllegalArgumentException("There is no setting to." + key
                        + ". Write to.NAME.type, with a name of letters, digits, '-' and '_'");
            }
            byName.computeIfAbsent(parts.group(1), DestinationSettings::new)
                    .values
                    .put(parts.group(2), value);
        });
        return List.copyOf(byName.values());
    }

    public String name() {
        return name;
    }

    Optional<String> optional(String key) {
        askedFor.add(key);
        if ("".equals(values.get(key))) {
            throw wrong(key, "is empty. Give it a value, or leave it out");
        }
        return Optional.ofNullable(values.get(key));
    }

    /** Returns the parsed value. A parser's {@link IllegalArgumentException} is reported with the key. */
    public <T> Optional<T> value(String key, Function<String, T> parser) {
        return optional(key).map(text -> {
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException e) {
                throw wrong(key, "is wrong: " + e.getMessage());
            }
        });
    }

    /** Refuses a setting that nothing has asked for, since it is misspelt or belongs to another type. */
    public void requireAllUsed() {
        for (String key : values.keySet()) {
            if (!askedFor.contains(key)) {
                throw wrong(key, "is no setting of this type, which has " + String.join(", ", askedFor));
            }
        }
    }

    IllegalArgumentException wrong(String key, String complaint) {
        return new IllegalArgumentException(fullKey(key) + " " + complaint);
    }

    IllegalArgumentException missing(String key) {
        return wrong(key, "is missing. docs/destinations.md says what each type needs");
    }

    String required(String key) {
        return optional(key).orElseThrow(() -> missing(key));
    }

    Endpoint endpoint() {
        return Endpoint.of(required("url"), fullKey("url"));
    }

    Endpoint endpointOr(String defaultUrl) {
        return Endpoint.of(optional("url").orElse(defaultUrl), fullKey("url"));
    }

    private String fullKey(String key) {
        return "to." + name + "." + key;
    }
}
