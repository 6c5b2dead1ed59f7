package org.fepls.stream.internal.book;

/** How the book stage tells its driver which symbols it needs. Neither method may call the stage. */
public interface Subscriptions {
    /** For a driver that has the stage {@link BookStage#follow} its symbols from their first minute, and for good. */
    Subscriptions NONE = new Subscriptions() {
        @Override
        public boolean subscribe(String symbol) {
            return false;
        }

        @Override
        public boolean unsubscribe(String symbol) {
            return false;
        }
    };

    /**
     * Asks for a symbol's minutes from now on.
     *
     * @return whether its {@link BookInput.Past} will come too. Its minutes then wait for the last part of that
     */
    boolean subscribe(String symbol);

    /**
     * Says that no book holds the symbol any longer.
     *
     * @return whether its minutes will stop. The stage then forgets it
     */
    boolean unsubscribe(String symbol);
}
