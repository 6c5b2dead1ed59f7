package org.fepls.health.audit;

/**
 * Something about a cluster that can lose alerts or history.
 *
 * @param text the cause and the remedy
 */
public record Finding(Severity severity, String text) {
    /** What the app does about it. */
    public enum Severity {
        STOP,
        WARN
    }

    static Finding stop(String text) {
        return new Finding(Severity.STOP, text);
    }

    static Finding warn(String text) {
        return new Finding(Severity.WARN, text);
    }
}
