package org.fepls.setup;

/** The keys of a {@code --config} file. docs/settings.md says what each does. */
public enum Setting {
    MODEL("model"),
    PAIRS("pairs"),
    BOOKS("books"),
    MEASURES("measures"),
    LEVELS("levels"),
    HOUR_LEVELS("hour-levels"),
    OUTLOOKS("outlooks"),
    EVENTS("events"),
    EVENTS_ZONE("events-zone"),
    WINDOW("window"),
    MIN_SAMPLE("min-sample"),
    STRIDE("stride"),
    REFIT_EVERY("refit-every"),
    MIN_RETURNS("min-returns"),
    BAD_TICKS("bad-ticks"),
    MAX_HELD_DAYS("max-held-days"),
    PRIOR("prior."),
    TAU("tau"),
    K("k"),
    CENTRE("centre"),
    BANDWIDTH("bandwidth"),
    HOURS("hours"),
    SYMBOL_HOURS("hours."),

    BOOTSTRAP("bootstrap"),
    KAFKA("kafka."),
    REGISTRY("registry"),
    REGISTRY_USER("registry.user"),
    REGISTRY_PASSWORD("registry.password"),
    REGISTRY_TOKEN("registry.token"),
    REGISTRY_TOKEN_URL("registry.oauth.token-url"),
    REGISTRY_CLIENT_ID("registry.oauth.client-id"),
    REGISTRY_CLIENT_SECRET("registry.oauth.client-secret"),
    REGISTRY_SCOPE("registry.oauth.scope"),
    REGISTRY_HEADER("registry.header."),
    REGISTRY_CONTEXT("registry.context"),
    REGISTRY_TRUSTSTORE("registry.ssl.truststore.location"),
    REGISTRY_TRUSTSTORE_PASSWORD("registry.ssl.truststore.password"),
    REGISTRY_KEYSTORE("registry.ssl.keystore.location"),
    REGISTRY_KEYSTORE_PASSWORD("registry.ssl.keystore.password"),
    TOPIC_PREFIX("topic-prefix"),
    INPUT_PREFIX("input-prefix"),
    PARTITIONS("partitions"),
    REPLICATION_FACTOR("replication-factor"),
    RETENTION_DAYS("retention-days"),

    THREADS("threads"),
    STANDBY_REPLICAS("standby-replicas"),
    COMMIT_INTERVAL_MS("commit-interval-ms"),
    SILENCE_TIMEOUT_SECONDS("silence-timeout-seconds"),
    CLOSE_DELAY_SECONDS("close-delay-seconds"),
    BOOK_WAIT_SECONDS("book-wait-seconds"),
    FORGET_AFTER_DAYS("forget-after-days"),
    MAX_SYMBOLS_PER_PARTITION("max-symbols-per-partition"),
    SAMPLE_CACHE_MB("sample-cache-mb"),
    ROCKSDB_MB("rocksdb-mb"),

    BINANCE_URL("binance.url"),
    WEBHOOK_URL("webhook.url"),
    WEBHOOK_SECRET("webhook.secret"),
    DESTINATIONS("to."),
    HEARTBEAT_URL("heartbeat-url"),
    REFUSED_DIR("refused-dir"),
    DASHBOARD_TOKEN("dashboard.token");

    private final String key;

    Setting(String key) {
        this.key = key;
    }

    /** Returns the key, or if it ends in a dot the start of a family of keys. */
    public String key() {
        return key;
    }

    boolean covers(String candidate) {
        return key.endsWith(".") ? candidate.startsWith(key) : candidate.equals(key);
    }
}
