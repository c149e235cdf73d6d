package dev.berth.service.console.view;

import dev.berth.market.Placement;
import dev.berth.service.query.Page;
import java.util.List;

/** One page of an allocation's applicants. */
public record ApplicantList(List<Row> rows, Pager pager) {
    /** An applicant and what it got. */
    public record Row(String applicant, Seat seat) {}

    public static ApplicantList of(Page<Placement> page, String href) {
        return new ApplicantList(
                page.items().stream()
                        .map(placement -> new Row(placement.agent(), Seat.of(placement)))
                        .toList(),
                Pager.of(href, page.offset(), page.total()));
    }
}
