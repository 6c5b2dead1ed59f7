package org.fepls.producer.file.internal.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;
import org.apache.parquet.format.CompressionCodec;
import org.junit.jupiter.api.Test;

class CodecsTest {
    @Test
    void shouldFollowASnappyCopyFromFarBack() throws IOException {
        byte[] page = new byte[200_004];
        new Random(1).nextBytes(page);
        System.arraycopy(page, 0, page, 200_000, 4);
        ByteBuffer packed = ByteBuffer.allocate(200_013).order(ByteOrder.LITTLE_ENDIAN);
        // The size, a literal of 200,000 bytes, and a copy of four from its start.
        packed.put(new byte[] {(byte) 0xc4, (byte) 0x9a, 0x0c});
        packed.put((byte) (63 << 2)).putInt(199_999).put(page, 0, 200_000);
        packed.put((byte) (3 << 2 | 3)).putInt(200_000);

        assertThat(Codecs.unpack(CompressionCodec.SNAPPY, packed.array(), page.length))
                .isEqualTo(page);
    }
}
