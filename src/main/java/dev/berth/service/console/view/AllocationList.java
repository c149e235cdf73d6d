package dev.berth.service.console.view;

import dev.berth.service.query.Page;
import dev.berth.service.store.Allocation;
import dev.berth.service.store.State;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One page of allocations, with its filters.
 *
 * @param untouched whether the service has no allocation at all
 */
public record AllocationList(
        String market,
        List<String> markets,
        List<StateOption> states,
        List<Heading> rows,
        Pager pager,
        boolean untouched) {
    /** An entry of the filter by state. */
    public record StateOption(String word, String label, boolean chosen) {}

    public static AllocationList of(Page<Allocation> page, String market, @Nullable State state, List<String> markets) {
        String href = Link.with(Link.with("/", "market", market), "state", state == null ? "" : state.word());
        return new AllocationList(
                market,
                markets,
                Arrays.stream(State.values())
                        .map(each -> new StateOption(each.word(), Badge.of(each).label(), each == state))
                        .toList(),
                page.items().stream().map(Heading::new).toList(),
                Pager.of(href, page.offset(), page.total()),
                page.total() == 0 && market.isEmpty() && state == null);
    }
}
