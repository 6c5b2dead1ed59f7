package org.fepls.stream.state;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;

/** The two stores as a release left them. Its file has a line of store, key and value for each entry, in Base64. */
record StoredSample(MemoryStore days, MemoryStore pairs) {
    static StoredSample read(String name) throws IOException {
        StoredSample sample = new StoredSample(new MemoryStore(), new MemoryStore());
        for (String line : Files.readAllLines(Path.of("src/test/resources", name))) {
            String[] fields = line.split(" ", -1);
            (fields[0].equals("days") ? sample.days : sample.pairs)
                    .put(
                            Base64.getDecoder().decode(fields[1]),
                            Base64.getDecoder().decode(fields[2]));
        }
        return sample;
    }
}
