package org.fepls.delivery.internal.event;

/** The start or the end of something that keeps alerts from being raised. */
public sealed interface Fault extends Event permits Stall, Outage, BookTrouble {}
