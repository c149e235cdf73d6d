package dev.berth.service.console.review;

import static java.util.Objects.requireNonNull;

import dev.berth.service.access.Roles;
import dev.berth.service.audit.StoredLog;
import dev.berth.service.console.entry.Visit;
import dev.berth.service.console.market.Headings;
import dev.berth.service.console.proof.Impossibilities;
import dev.berth.service.console.proof.WhyNot;
import dev.berth.service.console.version.SeatTable;
import dev.berth.service.console.version.Versions;
import dev.berth.service.console.view.AllocationList;
import dev.berth.service.console.view.Chart;
import dev.berth.service.console.view.Charts;
import dev.berth.service.console.view.Heading;
import dev.berth.service.console.view.Overview;
import dev.berth.service.console.view.Pager;
import dev.berth.service.console.view.Pages;
import dev.berth.service.console.view.Person;
import dev.berth.service.console.view.Statement;
import dev.berth.service.console.view.Tone;
import dev.berth.service.console.view.Total;
import dev.berth.service.console.view.Trail;
import dev.berth.service.console.words.Words;
import dev.berth.service.query.Catalogue;
import dev.berth.service.query.Page;
import dev.berth.service.store.Allocation;
import dev.berth.service.store.ServiceDatabase;
import dev.berth.service.store.State;
import dev.berth.service.store.StoredProfiles;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;

/** The list of allocations, and the overview and the audit trail of one. */
@Path("/")
@RolesAllowed(Roles.READ)
public final class AllocationPages {
    private final ServiceDatabase database;
    private final Catalogue catalogue;
    private final Headings headings;

    private final Versions versions;
    private final Impossibilities impossibilities;
    private final Visit visit;

    /** A blocking pair by its names. */
    public record PassedOver(Person person, String place) {}

    AllocationPages(
            ServiceDatabase database,
            Catalogue catalogue,
            Headings headings,
            Versions versions,
            Impossibilities impossibilities,
            Visit visit) {
        this.impossibilities = impossibilities;
        this.database = database;
        this.catalogue = catalogue;
        this.headings = headings;

        this.versions = versions;
        this.visit = visit;
    }

    @GET
    @Path("allocations")
    public Response list(
            @RestQuery @DefaultValue("") String market,
            @RestQuery @DefaultValue("") String state,
            @RestQuery @DefaultValue("") String page) {
        String name = market.strip();
        State only = State.ofWord(state).orElse(null);
        Page<Allocation> found =
                catalogue.list(visit.readable(), name.isEmpty() ? null : name, only, Pager.skipped(page), Pager.ROWS);
        return visit.show(Pages.list(AllocationList.of(found, headings.of(found.items()), name, only, visit.words())));
    }

    @GET
    @Path("allocations/{id}")
    public Response overview(@RestPath String id, @RestQuery @DefaultValue("") String why) {
        Heading heading = headings.at(id);
        Overview overview = new Overview(heading.allocation(), visit.words());
        StoredProfiles profiles = versions.profiles(heading);
        List<Chart> charts = new ArrayList<>(overview.applicantCharts());
        List<Total> totals = overview.totals();
        if (heading.hasPlacements()) {
            SeatTable seats = versions.seats(heading);
            totals = overview.totals(seats.ownSeats(), seats.extraSeats());
            if (!seats.places().isEmpty()) {
                charts.add(new Charts(visit.words()).loads(seats.places(), profiles::hospitalLabel));
            }
        }
        List<PassedOver> passedOver = overview.blockingPairs().stream()
                .map(pair -> new PassedOver(Person.of(pair.agent(), profiles), profiles.hospitalLabel(pair.hospital())))
                .toList();
        versions.openAhead(heading.allocation());
        WhyNot whyNot = WhyNot.of(heading, !why.isEmpty(), impossibilities, profiles);
        return visit.show(
                ReviewTemplates.overview(heading, verdict(heading), overview, totals, charts, passedOver, whyNot));
    }

    @GET
    @Path("allocations/{id}/audit")
    public Response audit(@RestPath String id) {
        Heading heading = headings.at(id);
        Trail trail = database.query(sql -> Trail.of(
                heading.allocation(),
                StoredLog.steps(sql, heading.id()),
                StoredLog.lastCheckpoint(sql).orElse(null),
                visit.words()));
        return visit.show(Pages.audit(heading, trail));
    }

    /** A version that may cost someone a published place gets no tick here, since only Review can tell. */
    private Statement verdict(Heading heading) {
        Statement verdict = heading.verdict();
        Words words = visit.words();
        return (heading.held() ? catalogue.published(heading.market()) : Optional.<Allocation>empty())
                .map(inForce -> new Statement(
                        verdict.tone() == Tone.GOOD ? Tone.ASK : verdict.tone(),
                        verdict.headline(),
                        words.sentences(
                                verdict.detail(), words.say("overview-replaces", requireNonNull(inForce.version())))))
                .orElse(verdict);
    }
}
