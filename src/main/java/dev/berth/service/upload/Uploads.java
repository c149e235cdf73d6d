package dev.berth.service.upload;

import dev.berth.allocate.InstanceSize;
import dev.berth.allocate.Objective;
import dev.berth.allocate.Options;
import dev.berth.format.AmendmentFiles;
import dev.berth.format.InstanceFiles;
import dev.berth.format.ReadOptions;
import dev.berth.format.reading.Loaded;
import dev.berth.format.source.Input;
import dev.berth.format.source.Source;
import dev.berth.market.Instance;
import dev.berth.market.InvalidInputException;
import dev.berth.market.Limits;
import dev.berth.market.Problem;
import dev.berth.market.text.Text;
import dev.berth.service.access.MarketScope;
import dev.berth.service.round.Refusal;
import dev.berth.service.runtime.MemoryBudget;
import dev.berth.service.runtime.Role;
import dev.berth.service.runtime.Settings;
import dev.berth.service.store.InstanceInfo;
import dev.berth.service.store.Instances;
import dev.berth.service.store.PackedInstance;
import dev.berth.service.store.PackedProfiles;
import dev.berth.service.store.ServiceDatabase;
import dev.berth.service.store.StoredUploads;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads bodies of any size. Each goes to a temporary file first, so that a slow sender holds no memory and its size is
 * known. It is then parsed and used within the memory budget.
 *
 * <p>Each method throws {@link InvalidInputException} for bad content, and a {@link Refusal} if the body is too large or
 * no memory comes free.
 */
@Singleton
public final class Uploads {
    /** What is parsed, and what is made of it, for each byte of input. */
    private static final int HEAP_PER_BYTE = 6;
    /** Parses unpacked bytes and does all that needs them in memory. */
    public interface DocumentReader<T> {
        T read(InputStream unpacked, Limits limits) throws IOException;
    }

    private final ServiceDatabase database;
    private final MemoryBudget memory;
    private final Limits configured;
    private final Limits limits;
    private final boolean solves;

    Uploads(ServiceDatabase database, MemoryBudget memory, Settings settings) {
        this.database = database;
        this.memory = memory;
        this.configured = settings.limits().forInstances();
        this.limits = MemoryBudget.within(memory.heap(), configured);
        this.solves = settings.roles().contains(Role.WORK);
    }

    /** Refuses a body by the length that it announces, before any of it is read. */
    public void checkLength(long bytes) {
        if (!takes(bytes)) {
            throw tooLarge();
        }
    }

    public boolean takes(long bytes) {
        return bytes <= limits.bytes();
    }

    /** Reads an instance in any format, and gives it to {@code use} while its memory is still set aside. */
    public <T> T read(InputStream body, String name, ReadOptions options, Function<Loaded, T> use) {
        try (MemoryShare share = new MemoryShare()) {
            Loaded loaded;
            try {
                loaded = InstanceFiles.load(body, name, options.withLimits(limits), share::admit);
            } catch (InvalidInputException e) {
                throw share.explain(e);
            }
            return use.apply(loaded);
        }
    }

    /** Stores an instance for requests to refer to. The scope has the markets to which its sender may submit. */
    public InstanceInfo store(Instance instance, MarketScope scope) {
        checkCanBeSolved(instance);
        PackedInstance packed = PackedInstance.of(instance);
        PackedProfiles profiles = PackedProfiles.of(instance.profiles());
        database.change(sql -> {
            Instances.upload(sql, packed);
            StoredUploads.record(sql, packed.info().hash(), scope, profiles);
        });
        return packed.info();
    }

    /** Reads an amendment as JSON or as a table of answers, and gives it to {@code use} while its memory is set aside. */
    public <T> T readAmendment(
            InputStream body, String name, ReadOptions options, Function<AmendmentFiles.AmendmentFile, T> use)
            throws IOException {
        try (MemoryShare share = new MemoryShare()) {
            try {
                return use.apply(AmendmentFiles.read(body, name, options.withLimits(limits), share::admit));
            } catch (InvalidInputException e) {
                throw share.explain(e);
            }
        }
    }

    /** Reads one document, which may be in gzip. */
    public <T> T readDocument(InputStream body, DocumentReader<T> reading) throws IOException {
        try (MemoryShare share = new MemoryShare();
                Input input = new Input(limits.bytes())) {
            try {
                List<Source> files = input.unpack(body, "body");
                if (files.size() > 1) {
                    throw new InvalidInputException("invalid-json", "This is an archive. Send one JSON document.", "");
                }
                share.admit(input.unpackedBytes());
                try (InputStream unpacked = files.get(0).opener().open()) {
                    return reading.read(unpacked, limits);
                }
            } catch (InvalidInputException e) {
                throw share.explain(e);
            }
        }
    }

    public Refusal tooLarge() {
        String remedy =
                limits.bytes() < configured.bytes() ? "give the service a larger heap." : "raise berth.limits.bytes.";
        return new Refusal(
                Refusal.Kind.TOO_LARGE,
                "The body has more than " + Text.count(limits.bytes(), "byte") + ", as sent or when unpacked. Split the"
                        + " market, or " + remedy);
    }

    /** Only a replica that has workers knows their heap. The options come later, so the cheapest are assumed. */
    private void checkCanBeSolved(Instance instance) {
        long needed = InstanceSize.of(instance).memoryNeeded(Options.DEFAULT.withObjective(Objective.ANY));
        if (solves && needed > memory.heap()) {
            throw new InvalidInputException(
                    Limits.EXCEEDED,
                    "Solving this market needs a heap of at least " + Text.number(needed >> 20)
                            + " MiB, and the service has " + Text.number(memory.heap() >> 20)
                            + " MiB. Split the market, or give the service a larger heap.",
                    "");
        }
    }

    /** One body's share of the memory budget, once its size is known. */
    private final class MemoryShare implements AutoCloseable {
        private MemoryBudget.@Nullable Reservation reservation;

        void admit(long unpackedBytes) {
            long needed = Math.min(memory.heap(), unpackedBytes * HEAP_PER_BYTE);
            reservation = memory.reserveForCaller(needed).orElseThrow(Refusal::busy);
        }

        /** Before admission only the limit on bytes can be passed. After it, the heap may be the true limit. */
        RuntimeException explain(InvalidInputException refusal) {
            if (refusal.problems().stream().noneMatch(problem -> problem.code().equals(Limits.EXCEEDED))) {
                return refusal;
            }
            if (reservation == null) {
                return tooLarge();
            }
            List<Problem> problems = new ArrayList<>(refusal.problems());
            if (limits.agents() < configured.agents() || limits.listEntries() < configured.listEntries()) {
                problems.add(new Problem(
                        Refusal.Kind.NOT_ENOUGH_MEMORY.code(),
                        "This replica's heap takes at most " + Text.count(limits.agents(), "agent") + " and "
                                + Text.number(limits.listEntries()) + " list entries. For more, give it a larger one.",
                        ""));
            }
            return new InvalidInputException(problems);
        }

        @Override
        public void close() {
            if (reservation != null) {
                reservation.close();
            }
        }
    }
}
