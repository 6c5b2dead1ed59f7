package org.fepls.schemas.registry;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.fepls.schemas.ServiceException;
import org.fepls.schemas.registry.RegistryApi.Reply;
import org.fepls.schemas.registry.SchemaRegistry.Registered;
import org.jspecify.annotations.Nullable;

/** A client of Confluent's Schema Registry REST API. It makes one attempt; {@link PatientRegistry} makes more. */
public final class RegistryClient implements SchemaRegistry {
    private static final int SCHEMA_NOT_FOUND = 40403;

    private final RegistryAccess access;
    private final RegistryApi api;

    /** The first schema that the registry was seen to have. While it has that one, it has not been wiped. */
    private final AtomicReference<@Nullable Witness> witness = new AtomicReference<>();

    private record Witness(SchemaId id, @Nullable String subject, String schema) {}

    public RegistryClient(RegistryAccess access) {
        this.access = access;
        api = new RegistryApi(access);
    }

    /** Throws unless a schema registry answers and lets us in. */
    public void check() {
        Reply reply = api.get("/subjects");
        // An account may be allowed its own subjects and not the list of all.
        if (!reply.body().isArray() && !(reply.status() == 403 && reply.body().has("error_code"))) {
            throw api.refusal(reply, "list its subjects");
        }
    }

    @Override
    public int register(String subject, String schema) {
        String path = "/subjects/" + api.inUrl(subject);
        Reply reply = api.postSchema(path + "/versions", schema);
        if (reply.deniesSubject() || reply.status() == 422) {
            // A read-only account or registry can still use a schema that is already there.
            Reply known = api.postSchema(path, schema);
            reply = known.status() == 200 ? known : reply;
        }
        if (reply.status() != 200 || !reply.body().path("id").isInt()) {
            throw api.refusal(reply, "register the schema of " + subject);
        }
        int id = reply.body().path("id").intValue();
        witness.compareAndSet(null, new Witness(new SchemaId.Serial(id), subject, schema));
        return id;
    }

    @Override
    public Optional<String> schema(int id) {
        Reply reply = api.get("/schemas/ids/" + id);
        if (reply.errorCode() == SCHEMA_NOT_FOUND) {
            return Optional.empty();
        }
        if (reply.hasSchema()) {
            return avroIn(reply);
        }
        if (reply.status() == 401 || reply.status() == 403) {
            throw api.refusal(reply, "read schema " + id);
        }
        // Such as a proxy's own 404 page while the registry behind it restarts.
        throw api.unreachable("HTTP " + reply.status() + " without a schema", Duration.ZERO, null);
    }

    @Override
    public Optional<String> writerSchema(SchemaId id, @Nullable String subject) {
        try {
            Reply reply = lookUp(id, subject);
            if (!reply.hasSchema()) {
                requireSound(subject, reply);
                // It may have come back between the two questions.
                reply = lookUp(id, subject);
            }
            if (!reply.hasSchema() && reply.errorCode() == 0 && id instanceof SchemaId.Serial) {
                throw api.unreachable("HTTP " + reply.status() + " without a schema", Duration.ZERO, null);
            }
            Optional<String> schema = avroIn(reply);
            schema.ifPresent(found -> witness.compareAndSet(null, new Witness(id, subject, found)));
            return schema;
        } catch (RegistryOutageException e) {
            throw e;
        } catch (ServiceException refusal) {
            // With a record in hand, a lost right or an expired certificate is an outage like any other.
            throw new RegistryOutageException(String.valueOf(refusal.getMessage()), Duration.ZERO, refusal);
        }
    }

    @Override
    public Optional<Registered> latest(String subject) {
        Reply reply = latestVersion(subject);
        // Only the registry's own word counts that a subject is new, or that the account may not read it.
        if (reply.status() == 401 || (!reply.hasSchema() && reply.errorCode() == 0)) {
            throw api.refusal(reply, "read the subject " + subject);
        }
        return avroIn(reply)
                .map(schema -> new Registered(reply.body().path("id").asInt(), schema));
    }

    private Reply latestVersion(String subject) {
        return api.get("/subjects/" + api.inUrl(subject) + "/versions/latest");
    }

    /** The subject tells the registry which context the id is of, but the schema need not be under that subject. */
    private Reply lookUp(SchemaId id, @Nullable String subject) {
        if (id instanceof SchemaId.Guid guid) {
            return api.get("/schemas/guids/" + guid.guid());
        }
        String path = "/schemas/ids/" + ((SchemaId.Serial) id).number();
        String anywhereInContext = access.context() == null ? path : path + "?subject=" + api.inUrl("");
        Reply reply = api.get(subject == null ? anywhereInContext : path + "?subject=" + api.inUrl(subject));
        return reply.hasSchema() || subject == null ? reply : api.get(anywhereInContext);
    }

    /** A registry is believed that it lacks a schema only while it gives those that it is known to have. */
    private void requireSound(@Nullable String subject, Reply denial) {
        if (denial.status() == 401) {
            throw api.refusal(denial, "give a schema");
        }
        Witness known = witness.get();
        Optional<SchemaId> latest = Optional.ofNullable(subject)
                .map(this::latestVersion)
                .filter(Reply::hasSchema)
                .map(reply -> new SchemaId.Serial(reply.body().path("id").asInt()));
        boolean isSound = (known != null || latest.isPresent() || (subject == null && listsSubjects()))
                && (known == null || stillHas(known))
                && latest.map(id -> lookUp(id, subject).hasSchema()).orElse(true);
        if (!isSound) {
            throw denial.status() == 403
                    ? api.refusal(denial, "give a schema")
                    : new ServiceException("The schema registry at " + access + " has lost schemas that it had (HTTP "
                            + denial.status()
                            + "). Restore it with the same ids, or check --registry and the account's right to read.");
        }
    }

    private boolean listsSubjects() {
        Reply reply = api.get("/subjects");
        return reply.body().isArray() && !reply.body().isEmpty();
    }

    /** A wiped registry gives its ids out again, to other schemas. */
    private boolean stillHas(Witness known) {
        return avroIn(lookUp(known.id(), known.subject()))
                .filter(schema -> isSame(schema, known.schema()))
                .isPresent();
    }

    private static boolean isSame(String one, String other) {
        try {
            return one.equals(other) || fingerprint(one) == fingerprint(other);
        } catch (RuntimeException doesNotParse) {
            return false;
        }
    }

    private static long fingerprint(String schema) {
        return SchemaNormalization.parsingFingerprint64(new Schema.Parser().parse(schema));
    }

    private Optional<String> avroIn(Reply reply) {
        return reply.hasSchema() && reply.isAvro()
                ? Optional.of(SchemaReferences.writtenOut(api, reply.body()))
                : Optional.empty();
    }
}
