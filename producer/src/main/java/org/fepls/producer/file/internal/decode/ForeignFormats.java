package org.fepls.producer.file.internal.decode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.fepls.producer.file.internal.open.Sources;

/** Tells from a file's first bytes that it is in a format which is not read, and what to do about it. */
public final class ForeignFormats {

    private static final String EXPORT = ", which fepls does not read. Export the table as CSV or Parquet.";
    private static final String UNPACK =
            ", which fepls does not open. Unpack it first; gzip, zip, zstd, xz and bzip2 are read as they are.";
    private static final String DBN = "Databento's binary encoding" + EXPORT;
    private static final int TAR_MAGIC_OFFSET = 257;
    private static final Map<String, String> BY_MAGIC = Map.ofEntries(
            Map.entry("\320\317\021\340", Sources.WORKBOOK),
            Map.entry("PARE\025", "an encrypted Parquet file" + EXPORT),
            Map.entry("ARROW1", "an Arrow or Feather file" + EXPORT),
            Map.entry("Obj\001", "an Avro file" + EXPORT),
            Map.entry("\211HDF", "an HDF5 file" + EXPORT),
            Map.entry("\223NUMPY", "a NumPy array" + EXPORT),
            Map.entry("\200\004", "a Python pickle" + EXPORT),
            Map.entry("\200\005", "a Python pickle" + EXPORT),
            Map.entry("SQLite format", "an SQLite database" + EXPORT),
            Map.entry("%PDF", "a PDF document" + EXPORT),
            Map.entry("{\\rtf", "an RTF document" + EXPORT),
            Map.entry("\004\"M\030", "an LZ4 archive" + UNPACK),
            Map.entry("DBN\001", DBN),
            Map.entry("DBN\002", DBN),
            Map.entry("DBN\003", DBN),
            Map.entry("7z\274\257", "a 7z archive" + UNPACK),
            Map.entry("Rar!", "a RAR archive" + UNPACK),
            Map.entry("version https://git-lfs", "a Git LFS pointer and not the data. Fetch it with git lfs pull."));
    private static final Pattern WRAPPED_JSON = Pattern.compile("\\s*(```|//|/\\*|#).*\\R\\s*[\\[{]\\s*[\\[{\"]");
    private static final Pattern MARKUP = Pattern.compile("(?i)\\s*<(!doctype|html|head|body|table|\\?xml)");

    private ForeignFormats() {}

    /** Returns what the file is and what to do about it, unless it may be a text table. */
    public static Optional<String> foreign(byte[] start, String decoded) {
        String raw = new String(start, ISO_8859_1);
        for (Map.Entry<String, String> format : BY_MAGIC.entrySet()) {
            if (raw.startsWith(format.getKey())) {
                return Optional.of(format.getValue());
            }
        }
        if (raw.startsWith("ustar", TAR_MAGIC_OFFSET)) {
            return Optional.of("a tar archive" + UNPACK);
        }
        if (WRAPPED_JSON.matcher(decoded).lookingAt()) {
            return Optional.of("JSON below a comment or a Markdown fence. Remove the lines that are not JSON.");
        }
        if (MARKUP.matcher(decoded).lookingAt()) {
            return Optional.of("an HTML page or XML" + EXPORT + " A failed download also leaves such a page.");
        }
        return isBinary(decoded) ? Optional.of("binary data" + EXPORT) : Optional.empty();
    }

    private static boolean isBinary(String text) {
        int length = Math.min(text.length(), 2048);
        int controls = 0;
        int zeros = 0;
        for (int index = 0; index < length; index++) {
            char c = text.charAt(index);
            zeros += c == 0 ? 1 : 0;
            controls += c > 0 && c < ' ' && c != '\033' && !Character.isWhitespace(c) ? 1 : 0;
        }
        // Fixed-width exports pad their text with zeros.
        return controls > 1 + length / 50 || zeros > length / 2;
    }
}
