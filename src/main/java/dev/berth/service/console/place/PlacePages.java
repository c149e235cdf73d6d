package dev.berth.service.console.place;

import dev.berth.market.HospitalLoad;
import dev.berth.market.text.SearchText;
import dev.berth.service.access.Roles;
import dev.berth.service.api.Answers;
import dev.berth.service.console.entry.Visit;
import dev.berth.service.console.market.Headings;
import dev.berth.service.console.version.OpenVersion;
import dev.berth.service.console.version.Opening;
import dev.berth.service.console.version.PlaceRow;
import dev.berth.service.console.version.SeatTable;
import dev.berth.service.console.version.Versions;
import dev.berth.service.console.view.Heading;
import dev.berth.service.console.view.Link;
import dev.berth.service.console.view.Pager;
import dev.berth.service.console.view.Pages;
import dev.berth.service.query.Downloads;
import dev.berth.service.store.StoredProfiles;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;

/** The places of a version. */
@Path("/")
@RolesAllowed(Roles.READ)
public final class PlacePages {
    private final Headings headings;
    private final Versions versions;
    private final Opening opening;
    private final Visit visit;

    PlacePages(Headings headings, Versions versions, Opening opening, Visit visit) {
        this.headings = headings;
        this.versions = versions;
        this.opening = opening;
        this.visit = visit;
    }

    @GET
    @Path("allocations/{id}/places")
    public Response list(
            @RestPath String id,
            @RestQuery @DefaultValue("") String search,
            @RestQuery @DefaultValue("") String order,
            @RestQuery @DefaultValue("") String page) {
        Heading heading = headings.at(id);
        SeatTable seats = versions.seats(heading);
        StoredProfiles profiles = versions.profiles(heading);
        List<HospitalLoad> found = new ArrayList<>(seats.places());
        if (!search.isBlank()) {
            SearchText wanted = SearchText.of(search);
            profiles.preloadHospitals(found.stream().map(HospitalLoad::hospital).toList());
            found.removeIf(place -> !wanted.matches(place.hospital() + " " + profiles.hospitalLabel(place.hospital())));
        }
        boolean freestFirst = order.equals("freest");
        if (freestFirst) {
            found.sort(Comparator.comparingLong(place -> -seats.free(place)));
        }
        int skipped = Pager.skipped(page);
        String href = Link.with(Link.with(heading.href() + "/places", "search", search), "order", order);
        versions.openAhead(heading.allocation());
        return visit.show(PlaceTemplates.places(
                heading,
                search,
                freestFirst,
                PlaceRow.of(found.stream().skip(skipped).limit(Pager.ROWS).toList(), seats, profiles, heading),
                Pager.of(href, skipped, found.size()),
                seats.hasSharedLimits()));
    }

    /**
     * Shows one place.
     *
     * @param kind the one kind of seat that the two lists show, if any
     * @param list which of the two lists the number of the page is for
     */
    @GET
    @Path("allocations/{id}/place")
    public Response place(
            @RestPath String id,
            @RestQuery @DefaultValue("") String place,
            @RestQuery @DefaultValue("") String kind,
            @RestQuery @DefaultValue("") String list,
            @RestQuery @DefaultValue("") String page) {
        Heading heading = headings.at(id);
        int skipped = Pager.skipped(page);
        return opening.show(
                heading,
                () -> withPlace(
                        heading,
                        place,
                        found -> visit.show(PlaceTemplates.place(
                                heading,
                                found,
                                found.filters(kind),
                                found.admitted(kind, list.equals("admitted") ? skipped : 0),
                                found.waiting(kind, list.equals("waiting") ? skipped : 0)))));
    }

    @GET
    @Path("allocations/{id}/place.csv")
    public Response download(@RestPath String id, @RestQuery @DefaultValue("") String place, RoutingContext context) {
        Heading heading = headings.at(id);
        return withPlace(
                heading,
                place,
                found -> Answers.streamed(context, Downloads.CSV_TYPE, found::write)
                        .header("Content-Disposition", heading.attachment(found.name(), ".csv"))
                        .build());
    }

    private Response withPlace(Heading heading, String placeId, Function<Place, Response> answer) {
        OpenVersion version = versions.open(heading);
        int hospital = version.instance().hospitals().indexOf(placeId);
        return hospital < 0 ? Pages.seeOther(heading.href() + "/places") : answer.apply(new Place(version, hospital));
    }
}
