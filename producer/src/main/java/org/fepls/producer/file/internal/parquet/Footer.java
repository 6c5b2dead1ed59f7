package org.fepls.producer.file.internal.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.StreamCorruptedException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.fepls.producer.file.internal.open.SeekableFile;

/** What the end of a Parquet file says of its columns and of where its rows are. Lists and maps are left out. */
record Footer(List<Column> columns, List<RowGroup> groups) {
    /** The footer's length, and the magic again. */
    private static final int TAIL_BYTES = 8;

    private static final int MAX_DEPTH = 32;

    static Footer read(SeekableFile file) throws IOException {
        long end = Math.max(0, file.sizeBytes() - TAIL_BYTES);
        byte[] tail = file.from(end).readNBytes(TAIL_BYTES);
        String magic = new String(tail, ISO_8859_1).substring(Integer.BYTES);

        int length = magic.equals("PAR1")
                ? ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt()
                : 0;
        if (length <= 0 || length > end) {
            throw new StreamCorruptedException("the footer of a Parquet file is missing");
        }
        FileMetaData footer = Util.readFileMetaData(new BufferedInputStream(file.from(end - length)), length);
        Iterator<SchemaElement> schema = footer.getSchema().iterator();
        List<Column> leaves = new ArrayList<>();
        addLeaves(schema, schema.next().getNum_children(), new Nesting("", 0, 0, false), leaves);
        return new Footer(
                leaves.stream().filter(column -> !column.isRepeated()).toList(),
                footer.getRow_groups().stream()
                        .filter(group -> group.getNum_rows() > 0)
                        .toList());
    }

    long rowCount() {
        return groups.stream().mapToLong(RowGroup::getNum_rows).reduce(0, Math::addExact);
    }

    private record Nesting(String prefix, int depth, int optionals, boolean isRepeated) {}

    private static void addLeaves(Iterator<SchemaElement> schema, int count, Nesting parent, List<Column> leaves)
            throws IOException {
        if (parent.depth() > MAX_DEPTH) {
            throw new StreamCorruptedException("its columns are nested without end");
        }
        for (int child = 0; child < count; child++) {
            SchemaElement element = schema.next();
            String name = parent.prefix() + element.getName();
            int optionals = parent.optionals() + (element.getRepetition_type() == FieldRepetitionType.REQUIRED ? 0 : 1);
            boolean isRepeated = parent.isRepeated() || element.getRepetition_type() == FieldRepetitionType.REPEATED;
            if (element.getNum_children() > 0) {
                Nesting nesting = new Nesting(name + ".", parent.depth() + 1, optionals, isRepeated);
                addLeaves(schema, element.getNum_children(), nesting, leaves);
            } else if (element.isSetType()) {
                leaves.add(new Column(name, leaves.size(), element, optionals, isRepeated));
            }
        }
    }

    /**
     * A leaf of a file's schema.
     *
     * @param name with those of the structs around it, joined by dots
     * @param chunk its place among the chunks of each row group
     * @param presentLevel the definition level of a value that is not null
     */
    record Column(String name, int chunk, SchemaElement element, int presentLevel, boolean isRepeated) {
        /** Returns the name, or none for an index to which pandas gave none. */
        String heading() {
            return name.startsWith("__index_level_") ? "" : name;
        }

        ColumnDescriptor descriptor() {
            PrimitiveTypeName type = element.getType() == Type.BYTE_ARRAY
                    ? PrimitiveTypeName.BINARY
                    : PrimitiveTypeName.valueOf(element.getType().name());
            return new ColumnDescriptor(
                    new String[] {name},
                    new PrimitiveType(Repetition.OPTIONAL, type, element.getType_length(), name),
                    0,
                    presentLevel);
        }
    }
}
