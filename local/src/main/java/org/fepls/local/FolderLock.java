package org.fepls.local;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.fepls.schemas.internal.UsageException;

/** Keeps other processes out of a folder. The system lets go of it when the process ends, however it ends. */
public record FolderLock(FileChannel channel) implements AutoCloseable {
    /** Creates the folder if need be and locks it, or returns nothing if it is in use. */
    public static Optional<FolderLock> tryLock(Path folder) {
        try {
            FileChannel channel = FileChannel.open(
                    Files.createDirectories(folder).resolve("fepls.lock"),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.WRITE);
            if (channel.tryLock() != null) {
                return Optional.of(new FolderLock(channel));
            }
            channel.close();
            return Optional.empty();
        } catch (OverlappingFileLockException heldByThisProcess) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UsageException(
                    folder + " cannot be used as a data folder (" + e + "). Choose another --data-dir.");
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
