package dev.berth.service.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.berth.audit.Bundle;
import dev.berth.audit.BundleWriter;
import dev.berth.format.request.Request;
import dev.berth.market.text.Text;
import dev.berth.service.access.Roles;
import dev.berth.service.audit.Bundles;
import dev.berth.service.audit.MarketHistory;
import dev.berth.service.query.Catalogue;
import dev.berth.service.query.Downloads;
import dev.berth.service.query.Page;
import dev.berth.service.query.Results;
import dev.berth.service.round.Refusal;
import dev.berth.service.store.Allocation;
import dev.berth.service.store.ServiceDatabase;
import dev.berth.service.store.StoredCertificates;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;

/** The routes for auditors. */
@Path(ApiPaths.ROOT)
public final class AuditRoutes {
    private final ServiceDatabase database;
    private final Catalogue catalogue;

    AuditRoutes(ServiceDatabase database, Catalogue catalogue) {
        this.database = database;
        this.catalogue = catalogue;
    }

    @GET
    @Path("markets/{market}/history")
    @RolesAllowed(Roles.AUDIT)
    public Response history(@PathParam("market") String market, RoutingContext context) {
        Query query = new Query(context, "offset", "limit");
        int offset = query.offset();
        int limit = query.limit();
        long total = Request.isName(market) ? database.query(sql -> MarketHistory.count(sql, market)) : 0;
        if (total == 0) {
            throw Refusal.unknownMarket(market);
        }
        Page<MarketHistory.VersionRecord> page =
                new Page<>(database.query(sql -> MarketHistory.page(sql, market, offset, limit)), offset, total);
        return Answers.object(json -> query.writePage("versions", page, version -> version::writeTo, json));
    }

    @GET
    @Path("allocations/{id}/certificate")
    @RolesAllowed(Roles.READ)
    public Response certificate(@PathParam("id") String id) {
        Allocation allocation = catalogue.get(id);
        String certificate = database.query(sql -> StoredCertificates.text(sql, id))
                .orElseThrow(() -> allocation.purged() ? Results.purged(allocation) : noCertificate(allocation));
        return Response.ok(certificate.getBytes(UTF_8), MediaType.APPLICATION_JSON)
                .header("Content-Disposition", Downloads.attachment(id, ".certificate.json"))
                .build();
    }

    private static Refusal noCertificate(Allocation allocation) {
        String remedy = allocation.state().isUnfinished()
                ? "It is " + allocation.state().word() + ", so ask again later."
                : "Send a request with the option \"certificate\". If this one had it, its warnings say why it has none.";
        return new Refusal(
                Refusal.Kind.NO_CERTIFICATE,
                "The allocation " + Text.quote(allocation.requestId()) + " has no certificate. " + remedy);
    }

    @GET
    @Path("allocations/{id}/audit")
    @RolesAllowed(Roles.AUDIT)
    public Response bundle(@PathParam("id") String id, RoutingContext context) throws InterruptedException {
        Allocation allocation = catalogue.get(id);
        Bundle bundle = Bundles.of(database, id).orElseThrow(() -> Refusal.unknownAllocation(id));
        return Answers.streamed(context, MediaType.APPLICATION_JSON, out -> {
                    BundleWriter.write(bundle, out);
                    // A purge meanwhile has cut the placements short, which would look like tampering.
                    if (!allocation.purged() && catalogue.get(id).purged()) {
                        throw Results.purged(allocation);
                    }
                })
                .header("Content-Disposition", Downloads.attachment(id, ".audit.json"))
                .build();
    }
}
