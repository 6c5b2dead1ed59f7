package org.fepls.stream.kafka.internal.runtime;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fepls.schemas.internal.UsageException;
import org.rocksdb.NativeLibraryLoader;

/** RocksDB and the compression codecs unpack a library into the temporary folder, which may be mounted noexec. */
public final class NativeLibraries {
    private static final List<String> CODEC_FOLDER_PROPERTIES = List.of("ZstdTempFolder", "org.xerial.snappy.tempdir");

    private NativeLibraries() {}

    /** Has them unpacked into the given folder instead, if need be. */
    public static void findHome(Path otherFolder) {
        Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
        if (System.getenv("ROCKSDB_SHAREDLIB_DIR") != null || runsPrograms(temporary)) {
            return;
        }
        if (!runsPrograms(otherFolder)) {
            throw new UsageException(
                    "RocksDB's library cannot be loaded from " + temporary + " or " + otherFolder
                            + ", which are read-only or mounted noexec. Name a folder that is neither, with JAVA_OPTS=-Djava.io.tmpdir=DIR.");
        }
        String home = otherFolder.toAbsolutePath().toString();
        CODEC_FOLDER_PROPERTIES.forEach(property -> System.getProperties().putIfAbsent(property, home));
        try {
            NativeLibraryLoader.getInstance().loadLibrary(home);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean runsPrograms(Path folder) {
        try {
            Path probe = Files.createTempFile(Files.createDirectories(folder), "fepls-", ".probe");
            try {
                return probe.toFile().setExecutable(true) && Files.isExecutable(probe);
            } finally {
                Files.delete(probe);
            }
        } catch (IOException e) {
            return false;
        }
    }
}
