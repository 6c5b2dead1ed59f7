package org.fepls.producer.file.internal.parquet;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Objects;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;

/** Writes a column's values as an exported table would have them, so that one set of rules reads both. */
interface ValueText {
    long NANOS_PER_DAY = 86_400_000_000_000L;
    long JULIAN_DAY_OF_1970 = 2_440_588;

    /** Twice the digits that any writer gives a decimal. */
    int MAX_DECIMAL_DIGITS = 152;

    /** Takes the value at which the reader stands, which is not null. */
    String of(ColumnReader values);

    static ValueText of(SchemaElement column) {
        LogicalType logical = column.isSetLogicalType() ? column.getLogicalType() : new LogicalType();
        ConvertedType converted = column.getConverted_type();
        if (logical.isSetTIMESTAMP()) {
            return stamps(
                    nanosOf(logical.getTIMESTAMP().getUnit()),
                    logical.getTIMESTAMP().isIsAdjustedToUTC());
        }
        if (converted == ConvertedType.TIMESTAMP_MILLIS || converted == ConvertedType.TIMESTAMP_MICROS) {
            return stamps(converted == ConvertedType.TIMESTAMP_MILLIS ? 1_000_000 : 1000, true);
        }
        if (logical.isSetDATE() || converted == ConvertedType.DATE) {
            return values -> LocalDate.ofEpochDay(values.getInteger()).toString();
        }
        if (logical.isSetTIME()) {
            return clocks(column, nanosOf(logical.getTIME().getUnit()));
        }
        if (converted == ConvertedType.TIME_MILLIS || converted == ConvertedType.TIME_MICROS) {
            return clocks(column, converted == ConvertedType.TIME_MILLIS ? 1_000_000 : 1000);
        }
        if (logical.isSetDECIMAL() || converted == ConvertedType.DECIMAL) {
            return decimals(
                    column, logical.isSetDECIMAL() ? logical.getDECIMAL().getScale() : column.getScale());
        }
        if (logical.isSetFLOAT16()) {
            return ValueText::half;
        }
        boolean isUnsigned = logical.isSetINTEGER()
                ? !logical.getINTEGER().isIsSigned()
                : converted == ConvertedType.UINT_32 || converted == ConvertedType.UINT_64;
        return plain(column.getType(), isUnsigned);
    }

    private static ValueText plain(Type type, boolean isUnsigned) {
        return switch (type) {
            case BOOLEAN -> values -> String.valueOf(values.getBoolean());
            case INT32 ->
                values -> isUnsigned
                        ? Integer.toUnsignedString(values.getInteger())
                        : Integer.toString(values.getInteger());
            case INT64 ->
                values -> isUnsigned ? Long.toUnsignedString(values.getLong()) : Long.toString(values.getLong());
            case INT96 -> ValueText::int96Stamp;
            // The shortest digits that mean the number: 1.13094, and not 1.1309399604797363.
            case FLOAT ->
                values -> Float.isNaN(values.getFloat()) ? "" : NumberOutput.toString(values.getFloat(), true);
            case DOUBLE ->
                values -> Double.isNaN(values.getDouble()) ? "" : NumberOutput.toString(values.getDouble(), true);
            case BYTE_ARRAY -> values -> values.getBinary().toStringUsingUTF8().strip();
            case FIXED_LEN_BYTE_ARRAY ->
                values -> {
                    values.skip();
                    return "";
                };
        };
    }

    private static long nanosOf(TimeUnit unit) {
        return unit.isSetMILLIS() ? 1_000_000 : unit.isSetMICROS() ? 1000 : 1;
    }

    /** A stamp that is not adjusted to UTC is what some wall clock showed, and is written without a zone. */
    private static ValueText stamps(long nanosPerUnit, boolean isUtc) {
        long unitsPerDay = NANOS_PER_DAY / nanosPerUnit;
        return values -> stamp(
                Math.floorDiv(values.getLong(), unitsPerDay),
                Math.floorMod(values.getLong(), unitsPerDay) * nanosPerUnit,
                isUtc);
    }

    /** A sign, five bits of exponent and ten of fraction. */
    private static String half(ColumnReader values) {
        int bits =
                values.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN).getShort();
        int exponent = bits >> 10 & 0x1f;
        int fraction = bits & 0x3ff;
        double size = exponent == 0 ? Math.scalb((double) fraction, -24) : Math.scalb(1024.0 + fraction, exponent - 25);
        return exponent == 0x1f ? "" : NumberOutput.toString(bits < 0 ? -size : size, true);
    }

    /** Spark writes UTC there, and others their wall clock. Nothing says which. */
    private static String int96Stamp(ColumnReader values) {
        ByteBuffer bytes = values.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
        long nanoOfDay = bytes.getLong();
        return stamp(bytes.getInt() - JULIAN_DAY_OF_1970, nanoOfDay, false);
    }

    private static String stamp(long epochDay, long nanoOfDay, boolean isUtc) {
        return LocalDate.ofEpochDay(epochDay) + "T" + LocalTime.ofNanoOfDay(nanoOfDay) + (isUtc ? "Z" : "");
    }

    private static ValueText clocks(SchemaElement column, long nanosPerUnit) {
        return values ->
                LocalTime.ofNanoOfDay(whole(column, values) * nanosPerUnit).toString();
    }

    private static ValueText decimals(SchemaElement column, int scale) {
        Objects.checkIndex(scale, MAX_DECIMAL_DIGITS);
        if (column.getType() == Type.INT32 || column.getType() == Type.INT64) {
            return values -> BigDecimal.valueOf(whole(column, values), scale).toPlainString();
        }
        return values -> {
            byte[] digits = values.getBinary().getBytesUnsafe();
            Objects.checkIndex(digits.length, MAX_DECIMAL_DIGITS);
            return new BigDecimal(new BigInteger(digits), scale)
                    .stripTrailingZeros()
                    .toPlainString();
        };
    }

    private static long whole(SchemaElement column, ColumnReader values) {
        return column.getType() == Type.INT32 ? values.getInteger() : values.getLong();
    }
}
