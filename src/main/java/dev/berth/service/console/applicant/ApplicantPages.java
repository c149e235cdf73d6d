package dev.berth.service.console.applicant;

import dev.berth.market.Placement;
import dev.berth.market.ids.Ids;
import dev.berth.market.text.NaturalOrder;
import dev.berth.service.access.Roles;
import dev.berth.service.console.entry.Visit;
import dev.berth.service.console.market.Headings;
import dev.berth.service.console.version.OpenVersion;
import dev.berth.service.console.version.Opening;
import dev.berth.service.console.version.Versions;
import dev.berth.service.console.view.Fact;
import dev.berth.service.console.view.Heading;
import dev.berth.service.console.view.Pager;
import dev.berth.service.console.view.Pages;
import dev.berth.service.console.view.Person;
import dev.berth.service.console.view.Seat;
import dev.berth.service.console.view.SortedPage;
import dev.berth.service.query.Directory;
import dev.berth.service.store.StoredProfiles;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Looking up an applicant. A name or an id travels in a form's body, which keeps it out of logs and the browser's history. */
@Path("/")
@RolesAllowed(Roles.READ)
public final class ApplicantPages {
    private static final int MOST_MATCHES = 20;

    private final Headings headings;
    private final Directory directory;
    private final Versions versions;
    private final ApplicantHistory history;
    private final Opening opening;
    private final Visit visit;

    /** An applicant and what it got. */
    public record ApplicantRow(Person person, Seat seat) {}

    ApplicantPages(
            Headings headings,
            Directory directory,
            Versions versions,
            ApplicantHistory history,
            Opening opening,
            Visit visit) {
        this.headings = headings;
        this.directory = directory;
        this.versions = versions;
        this.history = history;
        this.opening = opening;
        this.visit = visit;
    }

    @GET
    @Path("applicants")
    public Response form() {
        return visit.show(ApplicantTemplates.lookUp(null, Search.NONE));
    }

    @POST
    @Path("applicants")
    public Response lookUpAnywhere(@RestForm @DefaultValue("") String applicant) {
        return lookUp(applicant, null);
    }

    @GET
    @Path("allocations/{id}/applicants")
    public Response list(@RestPath String id, @RestQuery @DefaultValue("") String page) {
        Heading heading = headings.at(id);
        SortedPage<Placement> sorted =
                new SortedPage<>(Comparator.comparing(Placement::agent, NaturalOrder::compare), Pager.skipped(page));
        versions.placements(heading.allocation()).forEach(sorted::add);
        StoredProfiles profiles = versions.profiles(heading);
        List<ApplicantRow> rows = new ArrayList<>();
        for (Placement placement : profiles.preloading(sorted.rows())) {
            rows.add(new ApplicantRow(
                    Person.of(placement.agent(), profiles), Seat.of(placement, profiles, visit.words())));
        }
        versions.openAhead(heading.allocation());
        return visit.show(ApplicantTemplates.applicants(heading, rows, sorted.pager(heading.href() + "/applicants")));
    }

    @POST
    @Path("allocations/{id}/applicants")
    public Response lookUpWithin(@RestPath String id, @RestForm @DefaultValue("") String applicant) {
        return lookUp(applicant, headings.at(id));
    }

    @GET
    @Path("allocations/{id}/applicant")
    public Response applicant(@RestPath String id, @RestQuery @DefaultValue("") String number) {
        Heading heading = headings.at(id);
        return opening.show(heading, () -> applicant(heading, number));
    }

    private Response applicant(Heading heading, String number) {
        OpenVersion version = versions.open(heading);
        OptionalInt agent = version.agentAt(number);
        if (agent.isEmpty()) {
            return Pages.seeOther(heading.href() + "/applicants");
        }
        Applicant applicant = new Applicant(version, agent.getAsInt());
        return visit.show(ApplicantTemplates.applicant(
                heading, applicant, history.of(version, applicant.person().id())));
    }

    /** Only a whole id leads straight to a result: a near miss could be another family's. */
    private Response lookUp(String typed, @Nullable Heading within) {
        List<Directory.Found> found = directory.agents(
                typed, within == null ? null : within.allocation(), visit.readable(), MOST_MATCHES + 1);
        Map<String, Heading> known = new HashMap<>();
        List<Search.Match> matches = found.stream()
                .limit(MOST_MATCHES)
                .map(each -> new Search.Match(
                        new Person(each.agent(), Objects.requireNonNullElse(each.name(), each.agent())),
                        known.computeIfAbsent(each.requestId(), headings::at)))
                .toList();
        if (matches.size() == 1 && Ids.normalise(found.get(0).agent()).equals(Ids.normalise(typed))) {
            Heading heading = matches.get(0).heading();
            return opening.answer(
                    heading,
                    List.of(new Fact("applicant", typed)),
                    () -> Pages.seeOther(heading.applicantHref(
                            versions.instance(heading.allocation()).agents().indexOf(typed))));
        }
        matches.stream()
                .findFirst()
                .ifPresent(best -> versions.openAhead(best.heading().allocation()));
        return visit.show(ApplicantTemplates.lookUp(within, new Search(typed, matches, found.size() > MOST_MATCHES)));
    }
}
