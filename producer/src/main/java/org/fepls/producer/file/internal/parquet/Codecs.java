package org.fepls.producer.file.internal.parquet;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StreamCorruptedException;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.snappy.SnappyCompressorInputStream;
import org.apache.parquet.format.CompressionCodec;
import org.brotli.dec.BrotliInputStream;

/** Unpacks pages. Each decoder is a stream, so a page takes the memory that it fills and not what it claims. */
final class Codecs {
    private static final int SNAPPY_WINDOW_BYTES = 1 << 16;
    private static final int SNAPPY_MAX_EXPANSION = 22;
    private static final int HADOOP_HEADER_BYTES = 8;

    private Codecs() {}

    static byte[] unpack(CompressionCodec codec, byte[] packed, int unpackedBytes) throws IOException {
        if (codec == CompressionCodec.UNCOMPRESSED || unpackedBytes == 0) {
            return packed;
        }
        if (codec != CompressionCodec.SNAPPY) {
            return page(open(codec, packed, unpackedBytes), unpackedBytes);
        }
        try {
            return page(snappy(packed, SNAPPY_WINDOW_BYTES), unpackedBytes);
        } catch (IOException outOfWindow) {
            // Few writers refer back any further, and a window over the whole page takes three times its size.
            long windowBytes = Math.min(unpackedBytes, (long) SNAPPY_MAX_EXPANSION * packed.length + 1);
            return page(snappy(packed, (int) windowBytes), unpackedBytes);
        }
    }

    private static byte[] page(InputStream in, int unpackedBytes) throws IOException {
        try (in) {
            byte[] page = in.readNBytes(unpackedBytes);
            // Reading on to the end also has the decoder check its sum.
            if (page.length < unpackedBytes || in.read() >= 0) {
                throw new StreamCorruptedException("a page is not of the size that it states");
            }
            return page;
        }
    }

    private static InputStream open(CompressionCodec codec, byte[] packed, int unpackedBytes) throws IOException {
        InputStream in = new ByteArrayInputStream(packed);
        return switch (codec) {
            case GZIP -> new GZIPInputStream(in);
            case ZSTD -> new ZstdInputStreamNoFinalizer(in);
            case BROTLI -> new BrotliInputStream(in);
            case LZ4_RAW -> new BlockLZ4CompressorInputStream(in);
            case LZ4 ->
                isFramed(packed, unpackedBytes)
                        ? hadoopLz4(packed, unpackedBytes)
                        : new BlockLZ4CompressorInputStream(in);
            default -> throw new StreamCorruptedException("a page is packed with " + codec);
        };
    }

    private static InputStream snappy(byte[] packed, int windowBytes) throws IOException {
        return new SnappyCompressorInputStream(new ByteArrayInputStream(packed), windowBytes);
    }

    /** Under the same name some writers give one bare block, whose first bytes make no such size. */
    private static boolean isFramed(byte[] packed, int unpackedBytes) {
        int firstFrameBytes = packed.length < HADOOP_HEADER_BYTES
                ? 0
                : ByteBuffer.wrap(packed).getInt();
        return firstFrameBytes > 0 && firstFrameBytes <= unpackedBytes;
    }

    /** Each of Hadoop's frames gives its size unpacked, and then blocks that each give theirs packed. */
    private static InputStream hadoopLz4(byte[] packed, int unpackedBytes) throws IOException {
        ByteArrayOutputStream page = new ByteArrayOutputStream();
        ByteBuffer rest = ByteBuffer.wrap(packed);
        while (page.size() < unpackedBytes) {
            int frameEnd = page.size() + Math.max(0, Math.min(rest.getInt(), unpackedBytes - page.size()));
            while (page.size() < frameEnd) {
                int length = rest.getInt();
                Objects.checkFromIndexSize(rest.position(), length, packed.length);
                try (InputStream block =
                        new BlockLZ4CompressorInputStream(new ByteArrayInputStream(packed, rest.position(), length))) {
                    page.write(block.readNBytes(frameEnd - page.size()));
                }
                rest.position(rest.position() + length);
            }
        }
        return new ByteArrayInputStream(page.toByteArray());
    }
}
