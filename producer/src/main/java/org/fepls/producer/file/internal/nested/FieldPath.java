package org.fepls.producer.file.internal.nested;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Where a field stands in a record, such as {@code data.k.c}. One root gives the same object for the same path. */
public final class FieldPath {
    /** Stands for a place in an array, or for a name that is itself data. */
    public static final String ANY = "*";

    /** Names that are data, such as an order book's prices, would fill the heap. */
    private static final int MAX_KEPT = 20_000;

    private final @Nullable FieldPath parent;
    private final String name;
    private final AtomicInteger count;
    private final int number;
    private final Map<String, FieldPath> children = new HashMap<>();

    private FieldPath(@Nullable FieldPath parent, String name, AtomicInteger count) {
        this.parent = parent;
        this.name = name;
        this.count = count;
        number = count.getAndIncrement();
    }

    public static FieldPath root() {
        return new FieldPath(null, "", new AtomicInteger());
    }

    public FieldPath child(String childName) {
        FieldPath child = children.get(childName);
        if (child == null) {
            child = new FieldPath(this, childName, count);
            if (count.get() <= MAX_KEPT) {
                children.put(childName, child);
            }
        }
        return child;
    }

    /** Returns the path of an array's value. Places count from 1, as columns do. */
    public FieldPath place(int fromOne) {
        return child(Integer.toString(fromOne));
    }

    /** Tells it from the other paths of its root. */
    public int number() {
        return number;
    }

    public String name() {
        return name;
    }

    /** Returns the name of the object or array that holds the field. */
    public String holder() {
        return parent == null ? "" : parent.name;
    }

    public boolean isBeside(FieldPath other) {
        return Objects.equals(parent, other.parent);
    }

    /** Tells whether the field has a number in place of a name. */
    public boolean isPlace() {
        return !name.isEmpty() && name.chars().allMatch(Character::isDigit);
    }

    public boolean isWithin(String outerName) {
        return parent != null && (parent.name.equals(outerName) || parent.isWithin(outerName));
    }

    @Override
    public String toString() {
        return parent == null || parent.parent == null ? name : parent + "." + name;
    }
}
