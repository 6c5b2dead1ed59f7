package org.fepls.producer.internal.settings;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fepls.producer.file.internal.decode.Encoding;
import org.fepls.schemas.internal.UsageException;

/** Reads lines of {@code key = value}, in which {@code ${env:NAME}} stands for an environment variable. */
public final class SettingsFile {
    private static final int MAX_BYTES = 4 << 20;
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{env:(\\w+)}");

    /** A value, and where it was given. */
    public record Entry(String value, String place) {}

    private SettingsFile() {}

    /**
     * Returns the entries by key.
     *
     * @param mayHaveSignInKey tells the lines whose key goes up to their last {@code =}
     */
    public static Map<String, Entry> read(
            Path file, Map<String, String> environment, Predicate<String> isKey, Predicate<String> mayHaveSignInKey) {
        Map<String, Entry> entries = new HashMap<>();
        List<String> lines = text(file).lines().map(String::strip).toList();
        for (int index = 0; index < lines.size(); index++) {
            String place = file + ", line " + (index + 1);
            String line = lines.get(index);
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            // As in Kafka's own files, where a JAAS entry often runs over several lines.
            while (line.endsWith("\\") && index + 1 < lines.size()) {
                line = line.substring(0, line.length() - 1) + lines.get(++index);
            }
            // A comment may be in any code page, but a setting must not be guessed at.
            if (line.indexOf('\uFFFD') >= 0) {
                throw new UsageException(place + ": not UTF-8 or UTF-16 text. Save the file as UTF-8.");
            }
            int sign = mayHaveSignInKey.test(line) ? line.lastIndexOf('=') : line.indexOf('=');
            if (sign < 0) {
                throw new UsageException(place + ": expected key = value, or a comment that starts with #.");
            }
            String key = line.substring(0, sign).strip();
            if (!isKey.test(key)) {
                throw new UsageException(place + ": there is no setting '" + key
                        + "'. docs/settings.md lists them; a Kafka client property needs 'kafka.' before it.");
            }
            Entry earlier =
                    entries.put(key, new Entry(expand(line.substring(sign + 1).strip(), environment, place), place));
            if (earlier != null) {
                throw new UsageException(
                        place + ": " + key + " is already set at " + earlier.place() + ". Keep one of them.");
            }
        }
        return entries;
    }

    private static String expand(String value, Map<String, String> environment, String place) {
        return VARIABLE.matcher(value).replaceAll(variable -> {
            String found = environment.get(variable.group(1));
            if (found == null) {
                throw new UsageException(
                        place + ": the environment variable " + variable.group(1) + " is not set. Export it first.");
            }
            return Matcher.quoteReplacement(found);
        });
    }

    private static String text(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new UsageException(
                        file + ": a settings file has at most 4 MB. Check that --config names the right file.");
            }
            return new String(bytes, Encoding.of(bytes)).replace("\uFEFF", "").replace('\u00A0', ' ');
        } catch (NoSuchFileException e) {
            throw new UsageException(file + ": no such file. Check --config.");
        } catch (IOException e) {
            throw new UsageException(file + ": cannot be read (" + e.getMessage() + "). Check --config.");
        }
    }
}
