package dev.berth.service.console.market;

import dev.berth.market.amend.Amendment;
import dev.berth.service.access.Roles;
import dev.berth.service.console.entry.Visit;
import dev.berth.service.console.version.AmendmentWords;
import dev.berth.service.console.version.Versions;
import dev.berth.service.console.view.Heading;
import dev.berth.service.console.view.Link;
import dev.berth.service.console.view.Pager;
import dev.berth.service.console.view.Pages;
import dev.berth.service.console.words.Remark;
import dev.berth.service.console.words.Words;
import dev.berth.service.query.Catalogue;
import dev.berth.service.query.Page;
import dev.berth.service.round.Refusal;
import dev.berth.service.store.Allocation;
import dev.berth.service.store.State;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;

/** The list of markets, and the home of one. */
@Path("/")
@RolesAllowed(Roles.READ)
public final class MarketPages {
    private final Markets markets;
    private final MarketProfiles profiles;
    private final Catalogue catalogue;
    private final Headings headings;
    private final Versions versions;
    private final Visit visit;

    MarketPages(
            Markets markets,
            MarketProfiles profiles,
            Catalogue catalogue,
            Headings headings,
            Versions versions,
            Visit visit) {
        this.markets = markets;
        this.profiles = profiles;
        this.catalogue = catalogue;
        this.headings = headings;
        this.versions = versions;
        this.visit = visit;
    }

    @GET
    public Response list(@RestQuery @DefaultValue("") String search, @RestQuery @DefaultValue("") String page) {
        int skipped = Pager.skipped(page);
        Page<Markets.ListedMarket> found = markets.list(visit.readable(), search.strip(), skipped, Pager.ROWS);
        return visit.show(MarketTemplates.markets(
                found.items(),
                search,
                Pager.of(Link.with("/", "search", search), skipped, found.total()),
                found.total() == 0 && search.isEmpty() && skipped == 0));
    }

    @GET
    @Path("markets/{market}")
    public Response home(@RestPath String market, @RestQuery @DefaultValue("") String page) {
        String id = Link.idOf(market);
        int skipped = Pager.skipped(page);
        Page<Allocation> history = catalogue.list(visit.readable(), id, null, skipped, Pager.ROWS);
        if (history.total() == 0) {
            throw Refusal.unknownMarket(id);
        }
        List<Allocation> pending = Stream.of(State.HELD, State.SOLVING, State.QUEUED)
                .flatMap(state -> catalogue.list(visit.readable(), id, state, 0, Pager.ROWS).items().stream())
                .toList();
        MarketHome.Current inForce = catalogue
                .published(id)
                .map(headings::of)
                .filter(Heading::hasPlacements)
                .map(heading -> MarketHome.Current.of(heading, versions.seats(heading), versions.profiles(heading)))
                .orElse(null);
        if (inForce != null) {
            versions.openAhead(inForce.heading().allocation());
        }
        return visit.show(MarketTemplates.market(new MarketHome(
                id,
                profiles.title(id),
                inForce,
                headings.of(pending),
                entries(headings.of(history.items())),
                Pager.of(Link.toMarket(id), skipped, history.total()))));
    }

    @POST
    @Path("markets/{market}/title")
    @RolesAllowed(Roles.SUBMIT)
    public Response rename(@RestPath String market, @RestForm @DefaultValue("") String title) {
        String id = Link.idOf(market);
        if (!markets.exists(id)) {
            throw Refusal.unknownMarket(id);
        }
        if (!MarketProfiles.isTitle(title.strip())) {
            Words words = visit.words();
            return visit.show(
                    400,
                    Pages.trouble(words.say("trouble-nothing-done"), Remark.about("", words.say("title-invalid"))));
        }
        profiles.rename(id, title.strip());
        return Pages.seeOther(Link.toMarket(id));
    }

    private List<MarketHome.HistoryEntry> entries(List<Heading> history) {
        Words words = visit.words();
        Map<String, Amendment> amendments = markets.amendments(history.stream()
                .filter(heading -> !heading.erased())
                .map(Heading::id)
                .toList());
        return history.stream()
                .map(heading -> {
                    Amendment amendment = amendments.get(heading.id());
                    String otherwise =
                            heading.erased() || heading.allocation().version() == null ? "" : words.say("event-upload");
                    return new MarketHome.HistoryEntry(
                            heading, amendment == null ? otherwise : AmendmentWords.summary(amendment, words));
                })
                .toList();
    }
}
