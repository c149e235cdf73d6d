package dev.berth.service.round;

import dev.berth.audit.Entry;
import dev.berth.service.runtime.Metrics;
import dev.berth.service.runtime.RequestLog;
import dev.berth.service.store.ServiceDatabase;
import dev.berth.service.store.State;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Function;

/** Runs each {@link Journal} in its transaction, and logs and counts its steps once they have committed. */
@Singleton
public final class Journals {
    private record Committed<T>(T value, List<Entry> entries, List<Runnable> actions) {}

    private final ServiceDatabase database;
    private final Metrics metrics;

    Journals(ServiceDatabase database, Metrics metrics) {
        this.database = database;
        this.metrics = metrics;
    }

    public <T> T transaction(Function<Journal, T> work) {
        Committed<T> committed = database.transaction(sql -> {
            Journal journal = new Journal(sql);
            return new Committed<>(work.apply(journal), journal.flush(), journal.afterCommit());
        });
        committed.actions().forEach(Runnable::run);
        for (Entry entry : committed.entries()) {
            if (State.ofWord(entry.type()).isPresent()) {
                metrics.outcome(entry.type());
                String cause = entry.errorCode() == null ? "" : " (" + entry.errorCode() + ")";
                RequestLog.step(entry.requestId(), entry.type() + cause);
            }
        }
        return committed.value();
    }
}
