package dev.berth.service.console.entry;

import dev.berth.allocate.Version;
import dev.berth.audit.Actor;
import dev.berth.service.access.Roles;
import dev.berth.service.console.view.Link;
import io.quarkus.security.identity.SecurityIdentity;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Named;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Who is looking at a page, and what to offer them. The routes check the roles for themselves. */
@Named
@RequestScoped
public class Visit {
    private final RoutingContext context;

    Visit(RoutingContext context) {
        this.context = context;
    }

    public boolean signedIn() {
        return identity() != null;
    }

    public Actor actor() {
        return Roles.actor(Objects.requireNonNull(identity()));
    }

    public boolean mayRead() {
        return has(Roles.READ);
    }

    public boolean maySubmit() {
        return has(Roles.SUBMIT);
    }

    public boolean mayDecide() {
        return has(Roles.APPROVE);
    }

    public boolean mayCancel() {
        return maySubmit() || mayDecide();
    }

    public boolean mayAudit() {
        return has(Roles.AUDIT);
    }

    public List<Link> menu() {
        String path = context.normalizedPath();
        List<Link> menu = new ArrayList<>();
        if (mayRead()) {
            menu.add(new Link("Allocations", "/", path.equals("/") || path.startsWith("/allocations/")));
            menu.add(new Link("Find an applicant", "/applicants", path.equals("/applicants")));
        }
        if (maySubmit()) {
            menu.add(new Link("New", "/new", path.equals("/new")));
        }
        return menu;
    }

    public String version() {
        return Version.current();
    }

    private boolean has(String role) {
        SecurityIdentity identity = identity();
        return identity != null && identity.hasRole(role);
    }

    private @Nullable SecurityIdentity identity() {
        return context.get(ConsoleGate.IDENTITY);
    }
}
