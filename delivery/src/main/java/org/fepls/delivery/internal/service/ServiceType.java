package org.fepls.delivery.internal.service;

import java.util.Locale;
import java.util.Optional;

/** The values of a destination's {@code type}, and the settings that each takes. */
public final class ServiceType {
    private ServiceType() {}

    /** Returns the service that the settings name. The topic prefix tells two deployments apart there. */
    public static Service open(DestinationSettings settings, String topicPrefix) {
        return switch (settings.optional("type").orElse("").toLowerCase(Locale.ROOT)) {
            case "slack" -> new Slack(settings.endpoint());
            case "discord" -> new Discord(settings.endpoint());
            case "teams" -> new Teams(settings.endpoint());
            case "telegram" ->
                new Telegram(
                        settings.endpointOr(Telegram.DEFAULT_URL),
                        token(settings, "[\\w:-]+").orElseThrow(() -> settings.missing("token")),
                        settings.required("chat"));
            case "pagerduty" ->
                new PagerDuty(settings.endpointOr(PagerDuty.DEFAULT_URL), settings.required("token"), topicPrefix);
            case "alertmanager" ->
                new Alertmanager(
                        settings.endpoint(), token(settings, "\\p{Graph}+").orElse(null), topicPrefix);
            case "webhook" ->
                new StandardWebhook(
                        settings.endpoint(),
                        settings.optional("secret")
                                .map(secret -> key(settings, secret))
                                .orElse(null));
            default ->
                throw settings.wrong(
                        "type", "must be one of slack, discord, teams, telegram, pagerduty, alertmanager, webhook");
        };
    }

    private static byte[] key(DestinationSettings settings, String secret) {
        return StandardWebhook.keyIn(secret)
                .orElseThrow(() -> settings.wrong(
                        "secret", "is not Base64. Make one with `echo whsec_$(openssl rand -base64 32)`"));
    }

    private static Optional<String> token(DestinationSettings settings, String form) {
        Optional<String> token = settings.optional("token");
        if (token.isPresent() && !token.get().matches(form)) {
            throw settings.wrong("token", "has a character that no token has. Copy it again, without quotes");
        }
        return token;
    }
}
