package org.fepls.producer.file;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.LZMAOutputStream;
import org.tukaani.xz.XZOutputStream;

/** Packs bytes as the usual tools do. */
final class Packed {
    private Packed() {}

    /** Takes the extension of the packing. */
    static byte[] as(String extension, byte[] content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = switch (extension) {
            case "gz" -> new GZIPOutputStream(bytes);
            case "zst" -> new ZstdOutputStream(bytes).setChecksum(true);
            case "xz" -> new XZOutputStream(bytes, new LZMA2Options(0));
            case "bz2" -> new BZip2CompressorOutputStream(bytes, 1);
            default -> throw new IllegalArgumentException(extension);
        }) {
            out.write(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static byte[] zip(Map<String, byte[]> members) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> member : members.entrySet()) {
                out.putNextEntry(new ZipEntry(member.getKey()));
                out.write(member.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Returns one of the files that {@code parquet/make.py} wrote. */
    static byte[] parquet(String name) {
        try (InputStream in = Packed.class.getResourceAsStream("/parquet/" + name + ".parquet")) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns an archive of one file that is packed with LZMA or Deflate64. */
    static byte[] zip(ZipMethod method, byte[] content) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        if (method == ZipMethod.LZMA) {
            // A version, the length of the properties, the usual ones, and a window of 256 KiB.
            packed.write(new byte[] {9, 20, 5, 0, 0x5d, 0, 0, 4, 0});
        }
        // Without copies, the two kinds of Deflate are the same.
        Deflater deflater = new Deflater(1, true);
        deflater.setStrategy(Deflater.HUFFMAN_ONLY);
        try (OutputStream out = method == ZipMethod.LZMA
                ? new LZMAOutputStream(packed, new LZMA2Options(0), true)
                : new DeflaterOutputStream(packed, deflater)) {
            out.write(content);
        }
        CRC32 crc = new CRC32();
        crc.update(content);
        ZipArchiveEntry entry = new ZipArchiveEntry("A.csv");
        entry.setMethod(method.getCode());
        entry.setSize(content.length);
        entry.setCompressedSize(packed.size());
        entry.setCrc(crc.getValue());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipArchiveOutputStream out = new ZipArchiveOutputStream(bytes)) {
            out.addRawArchiveEntry(entry, new ByteArrayInputStream(packed.toByteArray()));
        }
        return bytes.toByteArray();
    }
}
