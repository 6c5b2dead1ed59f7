package org.fepls.producer.file.internal.merge;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fepls.producer.file.internal.field.Stamp;
import org.fepls.producer.file.internal.open.SeekableFile;
import org.fepls.schemas.ServiceException;
import org.jspecify.annotations.Nullable;

/** Quotes in the order of their minutes, in memory or in a temporary file, with a cursor on one of them. */
abstract class SortedRun implements AutoCloseable {
    int symbol;
    long micros;
    double value;

    /** Moves to the next quote, and tells whether there is one. */
    abstract boolean advance();

    @Override
    public void close() {}

    /** A run that is filled and then sorted. Quotes of the same minute keep their order. */
    static final class InMemory extends SortedRun {
        static final int BYTES_PER_QUOTE = 32;
        static final int MAX_QUOTES = 1 << 22;

        /** Each quote is its symbol, its time and the bits of its value. */
        private static final int LONGS_PER_QUOTE = 3;

        /** It grows by pages, since one array would be copied again and again. */
        private final List<long[]> pages = new ArrayList<>();

        private final int pageBits;
        /** Each is a minute times {@link #MAX_QUOTES} plus an index, since only primitives sort quickly. */
        private long @Nullable [] order;

        private long[] lastPage = {};
        private long latestMicros = Long.MIN_VALUE;
        private int size;
        private int position;
        private boolean isInOrder = true;

        /** Takes a power of two. */
        InMemory(int quotesPerPage) {
            pageBits = Integer.numberOfTrailingZeros(quotesPerPage);
        }

        int size() {
            return size;
        }

        void add(int newSymbol, long newMicros, double newValue) {
            int at = placeInPage(size++);
            if (at == 0) {
                lastPage = new long[LONGS_PER_QUOTE << pageBits];
                pages.add(lastPage);
            }
            lastPage[at] = newSymbol;
            lastPage[at + 1] = newMicros;
            lastPage[at + 2] = Double.doubleToRawLongBits(newValue);
            isInOrder &= newMicros >= latestMicros;
            latestMicros = newMicros;
        }

        InMemory sorted() {
            if (!isInOrder) {
                order = new long[size];
                Arrays.setAll(order, index -> {
                    moveTo(index);
                    return Stamp.minuteOf(micros) * MAX_QUOTES + index;
                });
                Arrays.sort(order);
            }
            return this;
        }

        @Override
        boolean advance() {
            if (position == size) {
                return false;
            }
            moveTo(order == null ? position : Math.floorMod(order[position], MAX_QUOTES));
            position++;
            return true;
        }

        private void moveTo(int index) {
            long[] quotes = pages.get(index >> pageBits);
            int at = placeInPage(index);
            symbol = (int) quotes[at];
            micros = quotes[at + 1];
            value = Double.longBitsToDouble(quotes[at + 2]);
        }

        private int placeInPage(int index) {
            return LONGS_PER_QUOTE * (index & ((1 << pageBits) - 1));
        }
    }

    /** A run in a temporary file. */
    static final class OnDisk extends SortedRun {
        private static final int QUOTE_BYTES = 20;

        private static final int BUFFER_BYTES = 2048 * QUOTE_BYTES;

        private final ByteBuffer quote = ByteBuffer.allocate(QUOTE_BYTES);
        private final InputStream in;

        OnDisk(SortedRun quotes) {
            try {
                FileChannel file = SeekableFile.temporary();
                OutputStream out = new BufferedOutputStream(Channels.newOutputStream(file), BUFFER_BYTES);
                while (quotes.advance()) {
                    out.write(quote.clear()
                            .putInt(quotes.symbol)
                            .putLong(quotes.micros)
                            .putDouble(quotes.value)
                            .array());
                }
                out.flush();
                in = new BufferedInputStream(Channels.newInputStream(file.position(0)), BUFFER_BYTES);
            } catch (IOException e) {
                throw failure(e);
            }
        }

        @Override
        boolean advance() {
            try {
                if (in.readNBytes(quote.array(), 0, QUOTE_BYTES) < QUOTE_BYTES) {
                    return false;
                }
            } catch (IOException e) {
                throw failure(e);
            }
            symbol = quote.clear().getInt();
            micros = quote.getLong();
            value = quote.getDouble();
            return true;
        }

        @Override
        public void close() {
            try {
                in.close();
            } catch (IOException e) {
                throw failure(e);
            }
        }

        private static ServiceException failure(IOException cause) {
            return new ServiceException(
                    "Cannot sort the prices in the temporary folder (" + cause.getMessage()
                            + "). Make room there, or name another with JAVA_OPTS=-Djava.io.tmpdir=DIR.",
                    cause);
        }
    }
}
