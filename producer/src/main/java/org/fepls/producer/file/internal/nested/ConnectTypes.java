package org.fepls.producer.file.internal.nested;

import com.fasterxml.jackson.databind.JsonNode;

/** What the schema of Kafka Connect's JSON says of its payload. */
final class ConnectTypes {
    private ConnectTypes() {}

    /** Has the record decode the values that the schema gives a logical type. */
    static void apply(JsonNode schema, FieldPath path, FlatRecord record) {
        String type = schema.path("name").asText();
        if (type.equals("org.apache.kafka.connect.data.Decimal")) {
            int scale = schema.path("parameters").path("scale").asInt();
            // With decimal.format=NUMERIC the value is a plain number. Base64 of a positive one starts with a letter.
            record.decode(path, text -> Look.of(text).isNumber() ? text : LogicalTypes.decimal(text, scale));
        } else {
            LogicalTypes.ofTime(type).ifPresent(decoder -> record.decode(path, decoder));
        }
        for (JsonNode field : schema.path("fields")) {
            if (field.has("name") || field.has("fields") || field.has("items")) {
                apply(field, path.child(field.path("field").asText()), record);
            }
        }
        if (schema.has("items")) {
            apply(schema.get("items"), path, record);
        }
    }
}
