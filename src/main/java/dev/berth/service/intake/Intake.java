package dev.berth.service.intake;

import dev.berth.audit.Actor;
import dev.berth.format.request.Request;
import dev.berth.market.InvalidInputException;
import dev.berth.market.Problem;
import dev.berth.service.access.MarketScope;
import dev.berth.service.round.Journal;
import dev.berth.service.round.Journals;
import dev.berth.service.runtime.Metrics;
import dev.berth.service.runtime.Settings;
import dev.berth.service.store.Allocation;
import dev.berth.service.store.Allocations;
import dev.berth.service.store.OwnWorkers;
import dev.berth.service.store.Sql;
import dev.berth.service.store.StoreException;
import jakarta.inject.Singleton;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.hibernate.exception.ConstraintViolationException;
import org.jspecify.annotations.Nullable;

/** Stores requests, from Kafka a poll at a time and from HTTP one at a time. */
@Singleton
public final class Intake {
    /** The code of a request whose id is taken by another. */
    public static final String ID_CONFLICT = "id-conflict";

    private final Journals journals;
    private final Allocations allocations;
    private final OwnWorkers workers;
    private final Settings settings;
    private final Metrics metrics;

    Intake(Journals journals, Allocations allocations, OwnWorkers workers, Settings settings, Metrics metrics) {
        this.journals = journals;
        this.allocations = allocations;
        this.workers = workers;
        this.settings = settings;
        this.metrics = metrics;
    }

    /**
     * Queues a request whose sender waits for the answer, and returns its allocation. A repeat returns the earlier one.
     *
     * @throws InvalidInputException if it is refused, in which case nothing is stored
     */
    public Allocation submit(Request request, Actor actor, MarketScope scope, @Nullable String traceparent) {
        PreparedRequest prepared =
                PreparedRequest.of(request, new PreparedRequest.Sender(actor, scope, Traceparent.ifValid(traceparent)));
        try {
            return submit(prepared);
        } catch (ConstraintViolationException | StoreException e) {
            if (e instanceof StoreException failure && !failure.brokeConstraint()) {
                throw e;
            }
            // The id was taken, or the instance purged, between the check and the write. Now the check sees it.
            return submit(prepared);
        }
    }

    /** The same within a transaction of the caller's, which has not yet taken the market's version counter. */
    public Allocation submit(Request request, Actor actor, Journal journal) {
        return admit(PreparedRequest.of(request, new PreparedRequest.Sender(actor, MarketScope.ALL, null)), journal);
    }

    /** Gives each record its outcome in one transaction. It is safe to call again with the same records. */
    void store(List<ParsedRecord> records) {
        int deadLetters = journals.transaction(journal -> store(records, journal));
        metrics.deadLetters(deadLetters);
    }

    private Allocation submit(PreparedRequest prepared) {
        return journals.transaction(journal -> admit(prepared, journal));
    }

    private Allocation admit(PreparedRequest prepared, Journal journal) {
        Admission admission = new Admission(
                journal, allocations, workers, settings, List.of(prepared.id()), List.of(prepared.market()));
        admission.admit(prepared, null).ifPresent(problem -> {
            throw new InvalidInputException(List.of(problem));
        });
        admission.flush();
        return admission.allocation(prepared.id()).orElseThrow();
    }

    private int store(List<ParsedRecord> records, Journal journal) {
        List<String> ids =
                records.stream().map(ParsedRecord::id).filter(Objects::nonNull).toList();
        List<String> markets = records.stream()
                .map(ParsedRecord::prepared)
                .filter(Objects::nonNull)
                .map(PreparedRequest::market)
                .toList();
        Admission admission = new Admission(journal, allocations, workers, settings, ids, markets);
        Set<String> refusedBefore = refusedBefore(journal.sql(), records);
        int deadLetters = 0;
        for (ParsedRecord parsed : records) {
            if (refusedBefore.contains(parsed.origin())) {
                continue;
            }
            List<Problem> problems = parsed.prepared() == null
                    ? parsed.problems()
                    : admission.admit(parsed.prepared(), parsed.origin()).stream()
                            .toList();
            if (!problems.isEmpty()) {
                refuse(parsed, problems, admission, journal);
                deadLetters++;
            }
        }
        admission.flush();
        return deadLetters;
    }

    private static Set<String> refusedBefore(Sql sql, List<ParsedRecord> records) {
        Object origins = records.stream().map(ParsedRecord::origin).toArray(String[]::new);
        return new HashSet<>(sql.list(
                "select origin from berth_private.refusal where origin = any(?)", row -> row.getString(1), origins));
    }

    private static void refuse(ParsedRecord parsed, List<Problem> problems, Admission admission, Journal journal) {
        journal.sql().execute("insert into berth_private.refusal (origin) values (?)", parsed.origin());
        journal.emit(DeadLetter.of(parsed.raw(), problems));
        if (parsed.id() != null) {
            String market = Objects.requireNonNullElse(parsed.market(), parsed.id());
            admission.reject(parsed.id(), market, problems, parsed.sender());
        }
    }
}
