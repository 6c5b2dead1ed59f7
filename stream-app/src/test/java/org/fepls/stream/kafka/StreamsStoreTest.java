package org.fepls.stream.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.Test;

class StreamsStoreTest {
    private static final byte[] A = {1};
    private static final byte[] B = {2};

    private final KeyValueStore<Bytes, byte[]> behind =
            Stores.inMemoryKeyValueStore("behind").get();
    private final StreamsStore store = new StreamsStore(behind);

    @Test
    void shouldStoreALargeValueInPartsAndLeaveNoneBehind() {
        byte[] large = new byte[2 * LargeValues.PART_BYTES + 7];
        new Random(1).nextBytes(large);
        store.put(A, large);
        store.flush();
        behind.all()
                .forEachRemaining(entry -> assertThat(entry.value).hasSizeLessThanOrEqualTo(LargeValues.PART_BYTES));

        StreamsStore restored = new StreamsStore(behind);
        assertThat(restored.get(A)).isEqualTo(large);
        assertThat(restored.getAdjacent(List.of(A))).containsExactly(large);
        restored.put(A, B);
        restored.flush();

        assertThat(restored.get(A)).isEqualTo(B);
        assertThat(behind.approximateNumEntries()).isEqualTo(1);
    }

    @Test
    void shouldShowAWriteAtOnceAndPassOnOnlyTheLastOne() {
        store.put(A, A);
        store.put(A, B);
        assertThat(store.get(A)).isEqualTo(B);
        assertThat(behind.get(Bytes.wrap(A))).isNull();

        store.flush();

        assertThat(behind.get(Bytes.wrap(A))).isEqualTo(B);
    }

    @Test
    void shouldHideAStoredValueFromItsDeletionOn() {
        store.put(A, A);
        store.flush();
        store.delete(A);
        assertThat(store.get(A)).isNull();

        store.flush();

        assertThat(behind.get(Bytes.wrap(A))).isNull();
    }

    @Test
    void shouldNeverMakeAValueThatIsGoneBeforeTheFlush() {
        store.addLazily(A, () -> {
            throw new AssertionError("It was made");
        });
        store.putLazily(B, () -> A);
        store.delete(A);
        store.flush();

        assertThat(behind.approximateNumEntries()).isEqualTo(1);
        assertThat(behind.get(Bytes.wrap(B))).isEqualTo(A);
    }

    @Test
    void shouldScanTheWritesThatWait() {
        store.put(A, A);
        store.flush();
        store.delete(A);
        store.put(B, B);
        List<byte[]> keys = new ArrayList<>();

        store.scan(A, B, (key, value) -> keys.add(key));

        assertThat(keys).containsExactly(B);
    }

    @Test
    void shouldReadAdjacentKeysFromTheStoreAndFromTheWritesThatWait() {
        byte[] c = {3};
        byte[] d = {4};
        store.put(B, A);
        store.put(c, A);
        store.flush();
        store.put(A, B);
        store.put(B, c);
        store.put(d, d);

        assertThat(store.getAdjacent(List.of(A, B, c, d))).containsExactly(B, c, A, d);
        assertThat(behind.approximateNumEntries()).isEqualTo(2);
    }

    @Test
    void shouldHoldNoMoreThanItsLimitAndNotCountAReplacedValue() {
        byte[] half = new byte[StreamsStore.MAX_WAITING_BYTES / 2];
        store.put(A, half);
        store.put(A, half);
        assertThat(behind.approximateNumEntries()).isZero();

        store.put(B, half);

        assertThat(new StreamsStore(behind).getAdjacent(List.of(A, B))).containsExactly(half, half);
    }
}
