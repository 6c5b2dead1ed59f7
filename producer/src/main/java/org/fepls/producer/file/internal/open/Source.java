package org.fepls.producer.file.internal.open;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import org.fepls.producer.InputException;
import org.jspecify.annotations.Nullable;

/** The bytes of one table: a file, a member of an archive, or a pipe. */
public final class Source {
    /** Prices pack about six to one, and a constant price thirty to one. */
    private static final int MAX_EXPANSION = 250;

    private static final long FREE_EXPANSION_BYTES = 32 << 20;
    private static final int MAX_LAYERS = 3;
    private static final int BUFFER_BYTES = 1 << 16;

    /** So many of a file's first bytes show its packing or its format. */
    static final int MAGIC_BYTES = 4;

    /** How the names of tables end, packed or plain, as alternatives of a pattern. */
    static final String TABLE_EXTENSIONS =
            "csv|tsv|json|jsonl|ndjson|txt|dat|prn|gz|gzip|zip|zst|zstd|xz|bz2|parquet|parq|pq|snappy";

    private static final Pattern EXTENSIONS = Pattern.compile("(?i)(\\.(" + TABLE_EXTENSIONS + "))+$");

    private final String name;
    private final List<String> path;
    private final String stem;
    private final long sizeBytes;
    private final Opener opener;
    private final @Nullable Path file;
    private volatile long storedBytesRead;
    private volatile double shareRead = Double.NaN;

    interface Opener {
        InputStream open() throws IOException;
    }

    /**
     * Describes a source without opening it.
     *
     * @param fileName the name that stands for its symbol, unless the path says better
     * @param sizeBytes as stored, or -1 for a pipe
     * @param file where the stored bytes are, if they are a file of their own
     */
    private Source(
            String name, List<String> path, String fileName, long sizeBytes, Opener opener, @Nullable Path file) {
        this.name = name;
        this.path = path;
        this.stem = leanName()
                .map(LeanName::symbol)
                .or(() -> DatasetNames.symbolOf(path))
                .orElseGet(() -> withoutExtensions(fileName));
        this.sizeBytes = sizeBytes;
        this.opener = opener;
        this.file = file;
    }

    /** Describes a member of an archive. One that is alone there goes by the archive's name. */
    static Source ofMember(Path archive, String member, boolean isAlone, long sizeBytes, Opener opener) {
        List<String> path = new ArrayList<>(partsOf(archive));
        path.addAll(List.of(member.split("[/\\\\]", -1)));
        String fileName = isAlone ? String.valueOf(archive.getFileName()) : path.get(path.size() - 1);
        return new Source(archive + " (" + member + ")", path, fileName, sizeBytes, opener, null);
    }

    /** Takes {@code -} for standard input. */
    public static Source of(Path path) {
        if (path.toString().equals("-")) {
            return new Source("standard input", List.of("stdin"), "stdin", -1, () -> System.in, null);
        }
        if (Files.isDirectory(path)) {
            throw new InputException(path + ": this is a folder. Name a file in it.");
        }
        try {
            long size = Files.size(path);
            boolean isFile = Files.isRegularFile(path);
            return new Source(
                    path.toString(),
                    partsOf(path),
                    String.valueOf(path.getFileName()),
                    isFile ? size : -1,
                    () -> Files.newInputStream(path),
                    isFile ? path : null);
        } catch (IOException e) {
            throw unreadable(path.toString(), e);
        }
    }

    private static List<String> partsOf(Path path) {
        List<String> parts = new ArrayList<>();
        path.toAbsolutePath().normalize().forEach(part -> parts.add(part.toString()));
        return parts;
    }

    static String withoutExtensions(String fileName) {
        return EXTENSIONS.matcher(fileName).replaceFirst("");
    }

    public static InputException tooLargeForMemory(String place) {
        return new InputException(place + ": it is damaged, or needs more memory than Java has been given."
                + " If other programs read it, give more with JAVA_OPTS=-Xmx8g.");
    }

    public static InputException unreadable(String place, IOException cause) {
        if (cause.getCause() instanceof OutOfMemoryError) {
            return tooLargeForMemory(place);
        }
        String problem;
        if (cause instanceof NoSuchFileException) {
            problem = "no such file. Check the path.";
        } else if (cause instanceof AccessDeniedException) {
            problem = "permission denied. Make it readable.";
        } else if (Packing.isWindowTooLarge(cause)) {
            problem = "it is packed with a window of more than 128 MB, which is the limit. Unpack it first.";
        } else {
            problem = "damaged or cut short (" + Objects.toString(cause.getMessage(), "it ends too soon")
                    + "). Fetch the file again.";
        }
        return new InputException(place + ": " + problem, cause);
    }

    public String name() {
        return name;
    }

    /** Returns the folders and any archive above it, and last its own name. */
    public List<String> path() {
        return path;
    }

    public Optional<LeanName> leanName() {
        return LeanName.parse(withoutExtensions(path.get(path.size() - 1)));
    }

    /** Returns the symbol that its name stands for, which is mostly the name without its extensions. */
    public String stem() {
        return stem;
    }

    public boolean isPipe() {
        return sizeBytes < 0;
    }

    long sizeBytes() {
        return Math.max(0, sizeBytes);
    }

    /** Returns how many of the stored bytes are done with. */
    long bytesRead() {
        return Double.isNaN(shareRead) ? Math.min(storedBytesRead, sizeBytes()) : (long) (shareRead * sizeBytes());
    }

    /** Takes the share that has been read, from 0 to 1. */
    public void noteProgress(double share) {
        shareRead = share;
    }

    /** Takes over the stream that {@link #open} gave, of which nothing has been read. */
    public SeekableFile seekable(InputStream unpacked) throws IOException {
        try (unpacked) {
            if (file != null && Packing.of(file).isEmpty()) {
                storedBytesRead = sizeBytes;
                return new SeekableFile(this, FileChannel.open(file), sizeBytes);
            }
            return SeekableFile.copyOf(this, unpacked);
        }
    }

    /** Opens the bytes, unpacked, as a stream that can be marked. */
    public InputStream open() throws IOException {
        InputStream stored = opener.open();
        try {
            InputStream unpacked = unpack(new Metered(stored, count -> storedBytesRead = count), 0);
            return new BufferedInputStream(new Metered(unpacked, this::limitExpansion), MAGIC_BYTES);
        } catch (OutOfMemoryError e) {
            stored.close();
            throw tooLargeForMemory(name);
        } catch (IOException | RuntimeException e) {
            stored.close();
            throw e;
        }
    }

    /** Returns the first bytes, a character for each, and leaves them to be read. A failure closes the stream. */
    public static String magicOf(InputStream markable) throws IOException {
        try {
            markable.mark(MAGIC_BYTES);
            byte[] start = markable.readNBytes(MAGIC_BYTES);
            markable.reset();
            return new String(start, StandardCharsets.ISO_8859_1);
        } catch (IOException | RuntimeException e) {
            markable.close();
            throw e;
        }
    }

    private InputStream unpack(InputStream packed, int layers) throws IOException {
        InputStream in = new BufferedInputStream(packed, BUFFER_BYTES);
        Optional<Packing> packing = Packing.of(in);
        if (packing.isEmpty()) {
            return in;
        }
        if (layers == MAX_LAYERS) {
            throw new InputException(name + ": packed more than " + MAX_LAYERS + " times over. Unpack it first.");
        }
        return unpack(new Metered(packing.get().unpack(in, name), this::limitExpansion), layers + 1);
    }

    /** Refuses the source if it has no business unpacking to so much. */
    public void limitExpansion(long unpackedBytes) {
        // A member of an archive is unpacked by its opener, so only its size tells what was stored.
        limitExpansion(name, isPipe() ? storedBytesRead : Math.min(storedBytesRead, sizeBytes), unpackedBytes);
    }

    static void limitExpansion(String name, long storedBytes, long unpackedBytes) {
        if (unpackedBytes > FREE_EXPANSION_BYTES && unpackedBytes / MAX_EXPANSION > storedBytes) {
            throw new InputException(
                    name + ": it unpacks to more than " + MAX_EXPANSION
                            + " times its size, which is the limit. If it does hold prices, unpack it or export it as CSV first.");
        }
    }

    /** Tells how many bytes have passed so far. */
    private static final class Metered extends BlockStream {
        private final InputStream in;
        private final LongConsumer listener;
        private long total;

        Metered(InputStream in, LongConsumer listener) {
            this.in = in;
            this.listener = listener;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = in.read(bytes, offset, length);
            total += Math.max(0, count);
            listener.accept(total);
            return count;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
