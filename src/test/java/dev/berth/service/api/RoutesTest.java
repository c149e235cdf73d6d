package dev.berth.service.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.berth.service.access.Roles;
import dev.berth.service.api.Specification.Route;
import dev.berth.service.round.Change;
import dev.berth.service.round.Refusal;
import dev.berth.service.store.State;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The routes in the code, against the rules and the documents. */
class RoutesTest {
    private static final List<Route> IN_CODE = scan();

    @Test
    void everyRouteNamesARole() {
        assertThat(IN_CODE)
                .isNotEmpty()
                .allSatisfy(route -> assertThat(route.roles()).isNotEmpty().isSubsetOf(Roles.ALL));
    }

    /** This also brings a new route under AccessIT, which tries each one that OpenAPI lists. */
    @Test
    void openApiListsExactlyTheRoutesAndTheirRoles() {
        assertThat(Specification.routes()).containsExactlyInAnyOrderElementsOf(IN_CODE);
    }

    @Test
    void openApiListsEveryStateAndKindOfChange() {
        assertThat(Specification.OPENAPI.at("/components/schemas/State/enum"))
                .map(word -> word.asText())
                .containsExactlyElementsOf(
                        Arrays.stream(State.values()).map(State::word).toList());
        assertThat(Specification.OPENAPI.at("/components/schemas/ChangeKind/enum"))
                .map(word -> word.asText())
                .containsExactlyElementsOf(Arrays.stream(Change.Kind.values())
                        .map(Change.Kind::word)
                        .toList());
    }

    @Test
    void manualListsEveryRouteAndRefusal() throws IOException {
        String manual = Files.readString(java.nio.file.Path.of("docs/http.md"));

        for (Route route : IN_CODE) {
            assertThat(manual)
                    .contains("`" + route.method() + " " + route.path().substring(ApiPaths.ROOT.length()) + "`");
        }
        for (Refusal.Kind kind : Refusal.Kind.values()) {
            assertThat(manual).containsPattern("\\| " + kind.status() + " \\|.*`" + kind.code() + "`");
        }
    }

    private static List<Route> scan() {
        List<Route> routes = new ArrayList<>();
        for (JavaClass type : new ClassFileImporter().importPackages("dev.berth.service")) {
            for (JavaMethod method : type.getMethods()) {
                if (method.isMetaAnnotatedWith(HttpMethod.class)) {
                    routes.add(route(method.reflect()));
                }
            }
        }
        return routes.stream().filter(route -> route.path().startsWith("/api")).toList();
    }

    private static Route route(Method method) {
        String verb = Arrays.stream(method.getAnnotations())
                .map(Annotation::annotationType)
                .filter(type -> type.isAnnotationPresent(HttpMethod.class))
                .findFirst()
                .orElseThrow()
                .getSimpleName();
        RolesAllowed roles = method.getAnnotation(RolesAllowed.class);
        String path = (path(method.getDeclaringClass()) + path(method)).replaceAll("/+", "/");
        return new Route(verb, path, roles == null ? Set.of() : Set.of(roles.value()));
    }

    private static String path(AnnotatedElement element) {
        Path path = element.getAnnotation(Path.class);
        return path == null ? "" : "/" + path.value();
    }
}
