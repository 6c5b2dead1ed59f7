package org.fepls.ingest.kafka;

import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Position;
import org.fepls.ingest.read.Findings;
import org.fepls.schemas.registry.SchemaRegistry;
import org.fepls.schemas.wire.WireDecoder;
import org.fepls.schemas.wire.WireEncoder;

/** What the processors of one instance share. */
record IngestWiring(
        Ingestion ingestion,
        SchemaRegistry registry,
        Findings findings,
        SourceWatch sources,
        PublishedPositions positions,
        WireEncoder<MinuteReturn> minuteEncoder,
        WireEncoder<Position> positionEncoder,
        WireDecoder<Position> positionDecoder,
        IngestMeters meters) {

    /** The stage of minutes may move from one thread to another. */
    synchronized byte[] encode(MinuteReturn minute) {
        return minuteEncoder.encode(minute);
    }

    synchronized byte[] encode(Position position) {
        return positionEncoder.encode(position);
    }

    synchronized Position decode(byte[] position) {
        return positionDecoder.decode(position);
    }
}
