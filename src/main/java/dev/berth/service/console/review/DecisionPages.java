package dev.berth.service.console.review;

import dev.berth.market.InvalidInputException;
import dev.berth.market.amend.Amendment;
import dev.berth.service.access.Roles;
import dev.berth.service.api.ApiProblem;
import dev.berth.service.console.entry.Visit;
import dev.berth.service.console.market.Headings;
import dev.berth.service.console.market.Markets;
import dev.berth.service.console.proof.Impossibilities;
import dev.berth.service.console.proof.WhyNot;
import dev.berth.service.console.version.AmendmentWords;
import dev.berth.service.console.version.ChangeList;
import dev.berth.service.console.version.Effect;
import dev.berth.service.console.version.Opening;
import dev.berth.service.console.version.Versions;
import dev.berth.service.console.view.Heading;
import dev.berth.service.console.view.Link;
import dev.berth.service.console.view.Overview;
import dev.berth.service.console.view.Pager;
import dev.berth.service.console.view.Pages;
import dev.berth.service.console.view.Troubles;
import dev.berth.service.console.view.Typed;
import dev.berth.service.console.words.Remark;
import dev.berth.service.query.Catalogue;
import dev.berth.service.round.Change;
import dev.berth.service.round.Decisions;
import dev.berth.service.round.Refusal;
import dev.berth.service.season.Reruns;
import dev.berth.service.store.Allocation;
import dev.berth.service.store.StoredProfiles;
import dev.berth.service.store.StoredResult;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Reviewing, approving, declining and cancelling. */
@Path("/")
public final class DecisionPages {
    private final Headings headings;
    private final Catalogue catalogue;
    private final Markets markets;
    private final Versions versions;
    private final Decisions decisions;
    private final Reruns reruns;
    private final Impossibilities impossibilities;
    private final Opening opening;
    private final Visit visit;

    DecisionPages(
            Headings headings,
            Catalogue catalogue,
            Markets markets,
            Versions versions,
            Decisions decisions,
            Reruns reruns,
            Impossibilities impossibilities,
            Opening opening,
            Visit visit) {
        this.impossibilities = impossibilities;
        this.headings = headings;
        this.catalogue = catalogue;
        this.markets = markets;
        this.versions = versions;
        this.decisions = decisions;
        this.reruns = reruns;
        this.opening = opening;
        this.visit = visit;
    }

    @GET
    @Path("allocations/{id}/review")
    @RolesAllowed(Roles.READ)
    public Response review(
            @RestPath String id, @RestQuery @DefaultValue("") String effect, @RestQuery @DefaultValue("") String page) {
        Heading heading = headings.at(id);
        if (!heading.hasPlacements() && !heading.erased()) {
            // The overview stands in, and loads this address anew once there is a result.
            return visit.show(ReviewTemplates.overview(
                    heading,
                    heading.verdict(),
                    new Overview(heading.allocation(), visit.words()),
                    List.of(),
                    List.of(),
                    List.of(),
                    WhyNot.of(heading, false, impossibilities, versions.profiles(heading))));
        }
        Effect only = Arrays.stream(Effect.values())
                .filter(each -> each.word().equals(effect))
                .findFirst()
                .orElse(null);
        Supplier<Response> review = () ->
                visit.show(ReviewTemplates.review(heading, compare(heading, only, Pager.skipped(page)), "", List.of()));
        if (heading.allocation().fullResultId() == null) {
            return opening.show(heading, review);
        }
        // An amendment's changes are read from its few rows, without its market.
        Response changes = review.get();
        versions.openAhead(heading.allocation());
        return changes;
    }

    /**
     * After a refusal the changes are shown afresh, and the reason is still there.
     *
     * @param confirmed the count of applicants whose loss the approver has confirmed
     */
    @POST
    @Path("allocations/{id}/review")
    @RolesAllowed(Roles.APPROVE)
    public Response decide(
            @RestPath String id,
            @RestForm @DefaultValue("") String decision,
            @RestForm @DefaultValue("") String reason,
            @RestForm @DefaultValue("") String against,
            @RestForm @DefaultValue("") String confirmed) {
        Heading heading = headings.at(id);
        try {
            String lacking = lacking(heading, decision, Typed.text(reason), against, confirmed);
            if (lacking != null) {
                return refuse(
                        400, id, reason, List.of(Remark.about("", visit.words().say(lacking))));
            }
            if (decision.equals("approve")) {
                decisions.approve(heading.id(), visit.actor(), Typed.text(reason), against);
            } else {
                decisions.decline(heading.id(), visit.actor(), Typed.text(reason));
            }
            return Pages.seeOther(heading.href());
        } catch (Refusal | InvalidInputException refusal) {
            ApiProblem problem = ApiProblem.of(refusal);
            return refuse(problem.status(), id, reason, Troubles.of(problem, visit.words()));
        }
    }

    @POST
    @Path("allocations/{id}/run-again")
    @RolesAllowed({Roles.SUBMIT, Roles.APPROVE})
    public Response runAgain(@RestPath String id) {
        return Pages.seeOther(
                Link.toAllocation(reruns.again(Link.idOf(id), visit.actor()).requestId()) + "/review");
    }

    @POST
    @Path("allocations/{id}/cancel")
    @RolesAllowed({Roles.SUBMIT, Roles.APPROVE})
    public Response cancel(@RestPath String id, @RestForm @DefaultValue("") String reason) {
        String requestId = Link.idOf(id);
        decisions.cancel(requestId, visit.actor(), reason.isBlank() ? null : Typed.text(reason));
        return Pages.seeOther(Link.toAllocation(requestId));
    }

    /** The key of the message about what the form lacks, or null. */
    private @Nullable String lacking(
            Heading heading, String decision, String reason, String against, String confirmed) {
        if (reason.isEmpty()) {
            return "decision-needs-reason";
        }
        if (!decision.equals("approve")) {
            return decision.equals("decline") ? null : "decision-needs-choice";
        }
        if (!heading.held()) {
            return null;
        }
        Review review = compare(heading, null, 0);
        boolean asSeen = review.againstId().equals(against);
        return asSeen && review.worseOff() > 0 && !confirmed.equals(Long.toString(review.worseOff()))
                ? "decision-needs-confirmation"
                : null;
    }

    /** Someone who may decide but not read is told why, and sees no applicant. */
    private Response refuse(int status, String id, String reason, List<Remark> why) {
        Heading heading = headings.at(id);
        return visit.show(
                status,
                visit.readable().contains(heading.market()) && heading.hasPlacements()
                        ? ReviewTemplates.review(heading, compare(heading, null, 0), reason, why)
                        : Pages.trouble(visit.words().say("decision-refused"), why.get(0)));
    }

    private Review compare(Heading heading, @Nullable Effect only, int skipped) {
        Allocation allocation = heading.allocation();
        Heading against = rival(allocation).map(headings::of).orElse(null);
        Amendment amendment = markets.amendments(List.of(heading.id())).getOrDefault(heading.id(), Amendment.NONE);
        boolean kept =
                heading.hasPlacements() && StoredResult.OfRerun.of(allocation).protectedPairs() != null;
        ChangeList changes = new ChangeList(() -> versions.instance(allocation), amendment, kept, only, skipped);
        if (against == null) {
            Change.between(List.of(), versions.placements(allocation), changes);
        } else {
            versions.changes(against.allocation(), allocation, changes);
        }
        StoredProfiles profiles = versions.profiles(heading);
        return new Review(
                heading,
                against,
                changes,
                changes.rows(against == null ? profiles : versions.profiles(against), profiles, visit.words()),
                amendment.equals(Amendment.NONE) ? "" : AmendmentWords.summary(amendment, visit.words()));
    }

    private Optional<Allocation> rival(Allocation allocation) {
        String base = allocation.basedOn();
        if (base != null) {
            return catalogue.find(base);
        }
        List<String> inForce = markets.everInForce(allocation.market()).stream()
                .map(Markets.InForce::requestId)
                .toList();
        int position = inForce.indexOf(allocation.requestId());
        if (position < 0) {
            return catalogue.published(allocation.market());
        }
        return position == 0 ? Optional.empty() : catalogue.find(inForce.get(position - 1));
    }
}
