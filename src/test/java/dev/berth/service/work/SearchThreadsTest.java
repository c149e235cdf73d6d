package dev.berth.service.work;

import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.service.store.Lane;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class SearchThreadsTest {
    private final AtomicLong now = new AtomicLong();
    private final SearchThreads threads = new SearchThreads(8, now::get);

    @Test
    void longSearchesDivideTheCores() {
        assertThat(allowedToLongSearch()).isEqualTo(8);
        assertThat(threads.during(Lane.LONG_TURN, this::allowedToLongSearch)).isEqualTo(4);
        assertThat(allowedToLongSearch()).isEqualTo(8);
    }

    @Test
    void quickLanesGetACoreUntilTheyHaveBeenQuietForAWhile() {
        assertThat(threads.during(Lane.INSTANT, this::allowedToLongSearch)).isEqualTo(7);
        assertThat(allowedToLongSearch()).isEqualTo(7);

        now.addAndGet(Duration.ofSeconds(3).toNanos());

        assertThat(allowedToLongSearch()).isEqualTo(8);
    }

    @Test
    void quickJobHasOneThreadAndALongSearchNeverHasNone() {
        SearchThreads oneCore = new SearchThreads(1, now::get);

        assertThat(threads.allowedIn(Lane.BRIEF)).isEqualTo(1);
        assertThat(oneCore.during(Lane.BRIEF, () -> oneCore.allowedIn(Lane.LONG)))
                .isEqualTo(1);
    }

    private int allowedToLongSearch() {
        return threads.during(Lane.LONG, () -> threads.allowedIn(Lane.LONG));
    }
}
