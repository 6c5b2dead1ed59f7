package org.fepls.producer.file.internal.parquet;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StreamCorruptedException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.zip.CRC32;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.fepls.producer.file.internal.open.SeekableFile;
import org.jspecify.annotations.Nullable;

/** The pages of one column in one row group, fetched one at a time. */
final class ChunkPages implements PageReader {
    /** Enough for a page's header. A wide table has thousands of these buffers. */
    private static final int BUFFER_BYTES = 256;

    private final InputStream in;
    private final ColumnMetaData chunk;
    private final Budget budget;
    private @Nullable PageHeader waiting;
    private int heldBytes;

    ChunkPages(SeekableFile file, ColumnMetaData chunk, Budget budget) {
        this.chunk = chunk;
        this.budget = budget;
        // Writers give 0 for a page that is not there, and some do not say where the dictionary is.
        long dictionary = chunk.getDictionary_page_offset();
        long data = chunk.getData_page_offset();
        in = new BufferedInputStream(file.from(dictionary > 0 && dictionary < data ? dictionary : data), BUFFER_BYTES);
    }

    @Override
    public long getTotalValueCount() {
        return chunk.getNum_values();
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        try {
            PageHeader header = Util.readPageHeader(in);
            if (!header.isSetDictionary_page_header()) {
                waiting = header;
                return null;
            }
            DictionaryPageHeader page = header.getDictionary_page_header();
            byte[] bytes = unpack(stored(header), header.getUncompressed_page_size());
            if (page.getNum_values() > bytes.length) {
                throw new StreamCorruptedException("a dictionary has more values than bytes");
            }
            return new DictionaryPage(BytesInput.from(bytes), page.getNum_values(), encoding(page.getEncoding()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public DataPage readPage() {
        try {
            while (true) {
                PageHeader header = waiting == null ? Util.readPageHeader(in) : waiting;
                waiting = null;
                budget.release(heldBytes);
                byte[] stored = stored(header);
                heldBytes = header.getUncompressed_page_size();
                if (header.isSetData_page_header()
                        && header.getData_page_header().getNum_values() > 0) {
                    return firstVersion(header.getData_page_header(), stored);
                }
                if (header.isSetData_page_header_v2()
                        && header.getData_page_header_v2().getNum_values() > 0) {
                    return secondVersion(header.getData_page_header_v2(), stored);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private DataPage firstVersion(DataPageHeader page, byte[] stored) throws IOException {
        return new DataPageV1(
                BytesInput.from(unpack(stored, heldBytes)),
                page.getNum_values(),
                heldBytes,
                null,
                encoding(page.getRepetition_level_encoding()),
                encoding(page.getDefinition_level_encoding()),
                encoding(page.getEncoding()));
    }

    /** The second version leaves the levels unpacked, ahead of the values. */
    private DataPage secondVersion(DataPageHeaderV2 page, byte[] stored) throws IOException {
        int repetitionsEnd = page.getRepetition_levels_byte_length();
        int levelsEnd = repetitionsEnd + page.getDefinition_levels_byte_length();
        Objects.checkFromToIndex(repetitionsEnd, levelsEnd, stored.length);
        byte[] values = Arrays.copyOfRange(stored, levelsEnd, stored.length);
        return DataPageV2.uncompressed(
                page.getNum_rows(),
                page.getNum_nulls(),
                page.getNum_values(),
                BytesInput.empty(),
                BytesInput.from(Arrays.copyOfRange(stored, repetitionsEnd, levelsEnd)),
                encoding(page.getEncoding()),
                BytesInput.from(page.isIs_compressed() ? unpack(values, heldBytes - levelsEnd) : values),
                null);
    }

    private byte[] stored(PageHeader header) throws IOException {
        int length = header.getCompressed_page_size();
        if (length < 0 || length > chunk.getTotal_compressed_size() || header.getUncompressed_page_size() < 0) {
            throw new StreamCorruptedException("a page has an impossible size");
        }
        budget.take(header.getUncompressed_page_size());
        byte[] stored = in.readNBytes(length);
        if (stored.length < length) {
            throw new EOFException();
        }
        if (header.isSetCrc()) {
            CRC32 sum = new CRC32();
            sum.update(stored);
            if ((int) sum.getValue() != header.getCrc()) {
                throw new StreamCorruptedException("wrong checksum");
            }
        }
        return stored;
    }

    private byte[] unpack(byte[] packed, int unpackedBytes) throws IOException {
        return Codecs.unpack(chunk.getCodec(), packed, unpackedBytes);
    }

    private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
        return Encoding.valueOf(stored.name());
    }
}
