package org.fepls.report.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fepls.schemas.internal.UsageException;

/** The folder of {@code --out}. A file appears in it whole or not at all. */
public record OutputFolder(Path folder) {
    /** A spreadsheet would run a cell that starts so. */
    private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@].*", Pattern.DOTALL);

    /** Makes the folder now, so that a wrong path is found before the work and not after it. */
    public OutputFolder {
        try {
            Files.delete(Files.createTempFile(Files.createDirectories(folder), ".probe", ""));
        } catch (IOException e) {
            throw new UsageException(folder + " is not a folder that can be written. Choose another --out.");
        }
    }

    /** Returns a folder within this one. */
    public OutputFolder resolve(String name) {
        return new OutputFolder(folder.resolve(name));
    }

    /** Writes a table. Strings are kept as text for spreadsheets, and numbers read back exactly. */
    public void writeCsv(String name, List<String> header, Stream<? extends List<?>> rows) {
        write(name, writer -> {
            try (CsvWriter csv =
                    CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(writer)) {
                csv.writeRecord(header.stream().map(OutputFolder::cell).toList());
                rows.forEachOrdered(row ->
                        csv.writeRecord(row.stream().map(OutputFolder::cell).toList()));
            }
        });
    }

    public void writeText(String name, String text) {
        write(name, writer -> writer.write(text));
    }

    @Override
    public String toString() {
        return folder.toString();
    }

    public interface Content {
        void writeTo(Writer writer) throws IOException;
    }

    public void write(String name, Content content) {
        Path draft = folder.resolve("." + name + ".new");
        try {
            try (Writer writer = Files.newBufferedWriter(draft)) {
                content.writeTo(writer);
            }
            Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String cell(Object value) {
        return value instanceof String text && FORMULA.matcher(text).matches() ? "'" + text : value.toString();
    }
}
