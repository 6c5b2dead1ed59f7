package org.fepls.producer.file.internal.open;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fepls.producer.InputException;
import org.fepls.producer.file.internal.Candidates;
import org.fepls.producer.file.internal.Remarks;

/** The tables behind the paths that a user names, with folders and zip archives opened up. */
public final class Sources implements AutoCloseable {
    /** What a workbook is, and what to do about it. It completes "this is". */
    public static final String WORKBOOK = "a spreadsheet workbook, which fepls does not read. Save the sheet as CSV.";

    private static final Pattern NOT_JSON = Pattern.compile("(?is).*\\.(csv|tsv|parquet)(\\.\\w+)?");
    private static final Pattern TABLE = Pattern.compile("(?is)[^.]*|.*\\.(" + Source.TABLE_EXTENSIONS + ")");
    /** What Spark and Dask keep beside the parts of a table. */
    private static final String DATASET_NOTES = "_SUCCESS|_committed_|_started_|_(common_)?metadata$";

    private static final Pattern HIDDEN = Pattern.compile("(?s)(.*[/\\\\])?(\\.|__MACOSX|" + DATASET_NOTES + ").*");
    private static final Pattern WORKBOOK_PART = Pattern.compile("xl/workbook\\..*|content\\.xml|Index/Document\\.iwa");

    private final List<Source> all = new ArrayList<>();
    private final Set<Source> members = new HashSet<>();
    private final Map<String, Long> countsByName;
    private final List<Zip> archives = new ArrayList<>();
    private final Remarks remarks;

    public Sources(List<Path> paths, Remarks remarks) {
        this.remarks = remarks;
        try {
            paths.stream().distinct().forEach(this::add);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        countsByName = all.stream().collect(Collectors.groupingBy(Source::stem, Collectors.counting()));
    }

    public List<Source> all() {
        return all;
    }

    /** Tells whether the source lies among others in a folder or an archive, where it may be a note and no table. */
    public boolean isMember(Source source) {
        return members.contains(source);
    }

    public boolean isNameShared(Source source) {
        return countsByName.getOrDefault(source.stem(), 0L) > 1;
    }

    /** Returns the share of the stored bytes that has been read. */
    public double progress() {
        return (double) all.stream().mapToLong(Source::bytesRead).sum()
                / Math.max(1, all.stream().mapToLong(Source::sizeBytes).sum());
    }

    @Override
    public void close() {
        for (Zip archive : archives) {
            try {
                archive.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private void add(Path path) {
        try {
            if (Files.isDirectory(path)) {
                addFolder(path);
            } else if (Files.isRegularFile(path) && Packing.of(path).equals(Optional.of(Packing.ZIP))) {
                addArchive(path);
            } else {
                all.add(Source.of(path));
            }
        } catch (IOException e) {
            throw Source.unreadable(path.toString(), e);
        } catch (UncheckedIOException e) {
            throw Source.unreadable(path.toString(), requireNonNull(e.getCause()));
        }
    }

    private void addFolder(Path folder) throws IOException {
        try (Stream<Path> tree = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            List<Path> files = tree.filter(Files::isRegularFile).sorted().toList();
            List<Path> wanted = Candidates.prefer(files, file -> !LeanName.isSideFile(file));
            if (wanted.size() < files.size()) {
                remarks.add(
                        folder.toString(), "open interest is passed over, and so are quotes on days that have trades.");
            }
            addMembers(folder, wanted, file -> folder.relativize(file).toString(), (file, isAlone) -> add(file));
        }
    }

    private void addArchive(Path path) throws IOException {
        Zip archive = new Zip(Files.newByteChannel(path), path.toString());
        archives.add(archive);
        List<Zip.Member> entries = archive.members();
        if (entries.stream()
                .anyMatch(entry -> WORKBOOK_PART.matcher(entry.name()).matches())) {
            throw new InputException(path + ": this is " + WORKBOOK);
        }
        long archiveBytes = Files.size(path);
        long unpackedBytes =
                entries.stream().mapToLong(Zip.Member::unpackedBytes).sum();
        Source.limitExpansion(path.toString(), archiveBytes, unpackedBytes);
        addMembers(
                path,
                entries,
                Zip.Member::name,
                (entry, isAlone) -> all.add(Source.ofMember(
                        path, entry.name(), isAlone, Math.min(entry.packedBytes(), archiveBytes), entry.opener())));
    }

    /** Adds those that are named like tables, or all if none is. */
    private <T> void addMembers(
            Path container, List<T> found, Function<T, String> names, BiConsumer<T, Boolean> adder) {
        List<T> visible = found.stream()
                .filter(member -> !HIDDEN.matcher(names.apply(member)).matches())
                .toList();
        if (visible.isEmpty()) {
            throw new InputException(container + ": it holds no files. Name one that does.");
        }
        // Beside other tables, JSON is a vendor's notes on the download.
        boolean hasOthers = visible.stream().map(names).anyMatch(NOT_JSON.asMatchPredicate());
        Predicate<T> isTable =
                member -> TABLE.matcher(fileName(names.apply(member))).matches()
                        && !(hasOthers && names.apply(member).endsWith(".json"));
        List<T> tables = Candidates.prefer(visible, isTable);
        if (tables.size() < visible.size()) {
            visible.stream()
                    .filter(isTable.negate())
                    .forEach(other -> remarks.add(
                            container + " (" + names.apply(other) + ")",
                            "passed over, as it is not named like a table."));
        }
        int before = all.size();
        tables.forEach(table -> adder.accept(table, tables.size() == 1));
        if (tables.size() > 1) {
            members.addAll(all.subList(before, all.size()));
        }
    }

    private static String fileName(String path) {
        return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    }
}
