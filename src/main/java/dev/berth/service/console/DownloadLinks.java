package dev.berth.service.console;

import dev.berth.service.access.Roles;
import dev.berth.service.api.Answers;
import dev.berth.service.api.AuditRoutes;
import dev.berth.service.api.ReadingRoutes;
import dev.berth.service.console.market.Headings;
import dev.berth.service.console.version.Versions;
import dev.berth.service.console.view.Heading;
import dev.berth.service.console.view.Link;
import dev.berth.service.query.Downloads;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.RestPath;

/** The downloads of a version, under names that say what they are: the official's own, and the API's for a browser's session. */
@Path("/")
public final class DownloadLinks {
    private final ReadingRoutes reading;
    private final AuditRoutes audit;
    private final Headings headings;
    private final Versions versions;

    DownloadLinks(ReadingRoutes reading, AuditRoutes audit, Headings headings, Versions versions) {
        this.versions = versions;
        this.reading = reading;
        this.audit = audit;
        this.headings = headings;
    }

    @GET
    @Path("allocations/{id}/results.csv")
    @RolesAllowed(Roles.READ)
    public Response resultsCsv(@RestPath String id, RoutingContext context) {
        ResultTables tables = new ResultTables(versions.open(headings.at(id)));
        return named(
                Answers.streamed(context, Downloads.CSV_TYPE, tables::writeCsv).build(), id, "file-results", ".csv");
    }

    @GET
    @Path("allocations/{id}/results.xlsx")
    @RolesAllowed(Roles.READ)
    public Response resultsWorkbook(@RestPath String id, RoutingContext context) {
        ResultTables tables = new ResultTables(versions.open(headings.at(id)));
        return named(
                Answers.streamed(context, Downloads.XLSX_TYPE, tables::writeWorkbook)
                        .build(),
                id,
                "file-results",
                ".xlsx");
    }

    @GET
    @Path("allocations/{id}/placements.csv")
    @RolesAllowed(Roles.READ)
    public Response csv(@RestPath String id, RoutingContext context) {
        return named(reading.csv(Link.idOf(id), true, context), id, "file-results", ".csv");
    }

    @GET
    @Path("allocations/{id}/placements.xlsx")
    @RolesAllowed(Roles.READ)
    public Response xlsx(@RestPath String id, RoutingContext context) {
        return named(reading.xlsx(Link.idOf(id), context), id, "file-results", ".xlsx");
    }

    @GET
    @Path("allocations/{id}/audit.json")
    @RolesAllowed(Roles.AUDIT)
    public Response bundle(@RestPath String id, RoutingContext context) throws InterruptedException {
        return named(audit.bundle(Link.idOf(id), context), id, "file-audit", ".json");
    }

    private Response named(Response download, String id, String contentKey, String ending) {
        Heading heading = headings.at(id);
        download.getHeaders()
                .putSingle(
                        "Content-Disposition",
                        heading.attachment(heading.words().say(contentKey), ending));
        return download;
    }
}
