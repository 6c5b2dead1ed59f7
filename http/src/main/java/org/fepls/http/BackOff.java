package org.fepls.http;

import java.time.Duration;

/** Tries a call until it succeeds, with pauses that double from the first to the longest. */
public record BackOff(Duration first, Duration longest) {
    private static final Duration LONGEST_ASKED = Duration.ofHours(1);

    /** One try. */
    public interface Attempt<T, F extends Exception> {
        T make() throws F;
    }

    /** Spends the time between two tries, or throws to give up. */
    public interface Waiter<F> {
        /** {@code failures} counts this one too. */
        void await(F failure, int failures, Duration pause);
    }

    /** Returns the result of the first try that succeeds. A failure of another kind ends the tries. */
    public <T, F extends Exception> T retry(Class<F> passingFailure, Attempt<T, F> attempt, Waiter<F> waiter) {
        for (int failures = 1; ; failures++) {
            try {
                return attempt.make();
            } catch (Exception e) {
                if (e instanceof RuntimeException other && !passingFailure.isInstance(e)) {
                    throw other;
                }
                waiter.await(passingFailure.cast(e), failures, after(failures));
            }
        }
    }

    /** Returns the pause that follows so many failures in a row. */
    public Duration after(int failures) {
        return shorter(first.multipliedBy(1L << Math.min(failures - 1, 30)), longest);
    }

    /** Returns the pause, lengthened to what a server asked for, up to an hour. */
    public static Duration atLeast(Duration asked, Duration pause) {
        return asked.compareTo(pause) > 0 ? shorter(asked, LONGEST_ASKED) : pause;
    }

    private static Duration shorter(Duration one, Duration other) {
        return one.compareTo(other) < 0 ? one : other;
    }
}
