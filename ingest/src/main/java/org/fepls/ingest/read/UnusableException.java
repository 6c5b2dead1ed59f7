package org.fepls.ingest.read;

/** A record gives no price. A topic may have many such, so this has no stack trace. */
public final class UnusableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Rejection reason;
    private final boolean needsOption;

    public UnusableException(Rejection reason, String detail) {
        this(reason, detail, false);
    }

    /** A record needs an option if it seems to hold a price, and no rule tells how to read it. */
    UnusableException(Rejection reason, String detail, boolean needsOption) {
        super(detail, null, false, false);
        this.reason = reason;
        this.needsOption = needsOption;
    }

    public Rejection reason() {
        return reason;
    }

    public String detail() {
        return String.valueOf(getMessage());
    }

    boolean needsOption() {
        return needsOption;
    }
}
