package dev.berth.service.console.amend;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.berth.allocate.Options;
import dev.berth.audit.Hashes;
import dev.berth.format.json.StatedOptions;
import dev.berth.format.request.Request;
import dev.berth.market.InvalidInputException;
import dev.berth.market.amend.Amendment;
import dev.berth.service.access.Roles;
import dev.berth.service.api.ApiProblem;
import dev.berth.service.console.entry.Visit;
import dev.berth.service.console.market.Headings;
import dev.berth.service.console.version.ChangeList;
import dev.berth.service.console.version.Effect;
import dev.berth.service.console.version.OpenVersion;
import dev.berth.service.console.version.Opening;
import dev.berth.service.console.version.Versions;
import dev.berth.service.console.view.Heading;
import dev.berth.service.console.view.Link;
import dev.berth.service.console.view.Pages;
import dev.berth.service.console.view.Person;
import dev.berth.service.console.view.Troubles;
import dev.berth.service.console.words.Remark;
import dev.berth.service.console.words.Words;
import dev.berth.service.query.Catalogue;
import dev.berth.service.round.Change;
import dev.berth.service.round.Refusal;
import dev.berth.service.runtime.Settings;
import dev.berth.service.season.Previews;
import dev.berth.service.upload.Submissions;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jboss.resteasy.reactive.RestPath;

/** Amending the version in force. Every form leads to a preview, and only the preview can be sent. */
@Path("/")
@RolesAllowed(Roles.SUBMIT)
public final class AmendPages {
    /** Names no option, so the seed and the ties are those of the version in force. */
    private static final StatedOptions INHERITED = StatedOptions.of(Options.DEFAULT);

    private final Headings headings;
    private final Catalogue catalogue;
    private final Versions versions;
    private final Previews previews;
    private final Submissions submissions;
    private final Opening opening;
    private final Visit visit;
    private final boolean approvalForced;

    /** Whether each recent preview must wait for approval, so that sending it does not work the market out once more. */
    private final Cache<String, Boolean> heldOfPreview =
            Caffeine.newBuilder().maximumSize(1000).build();

    AmendPages(
            Headings headings,
            Catalogue catalogue,
            Versions versions,
            Previews previews,
            Submissions submissions,
            Opening opening,
            Visit visit,
            Settings settings) {
        this.headings = headings;
        this.catalogue = catalogue;
        this.versions = versions;
        this.previews = previews;
        this.submissions = submissions;
        this.opening = opening;
        this.visit = visit;
        this.approvalForced = settings.approval().forced();
    }

    @GET
    @Path("allocations/{id}/late")
    public Response late(@RestPath String id) {
        Heading current = inForce(headings.at(id));
        return opening.show(
                current,
                () -> visit.show(AmendTemplates.late(
                        current, new LateForm(versions.open(current), AmendForm.of(Map.of())), List.of())));
    }

    /** Where going back to a preview leads. Its form is gone, and may have been sent. */
    @GET
    @Path("allocations/{id}/amend")
    public Response previewGone(@RestPath String id) {
        return Pages.seeOther(headings.at(id).marketHref());
    }

    @POST
    @Path("allocations/{id}/amend")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response amend(@RestPath String id, MultivaluedMap<String, String> fields) {
        Heading seen = headings.at(id);
        String reference = reference(fields);
        if (catalogue
                .find(reference)
                .filter(sent -> sent.market().equals(seen.market()))
                .isPresent()) {
            return toChanges(reference);
        }
        Heading current = inForce(seen);
        AmendForm form = AmendForm.of(fields);
        return reference.isEmpty() && !fields.containsKey("wait")
                ? opening.answer(current, form.fields(), () -> amend(seen, versions.open(current), form, fields))
                : amend(seen, versions.open(current), form, fields);
    }

    private Response amend(Heading seen, OpenVersion version, AmendForm form, MultivaluedMap<String, String> fields) {
        String reference = reference(fields);
        try {
            Amendment amendment = form.amendment(version);
            if (reference.isEmpty()
                    && !fields.containsKey("wait")
                    && Versions.isLarge(version.heading().allocation())) {
                // This page opens first, and asks for the solve itself.
                return visit.show(
                        AmendTemplates.previewPending(seen, form, headline(version, form), notes(version, form)));
            }
            Boolean held = version.heading().id().equals(seen.id())
                    ? heldOfPreview.getIfPresent(key(reference, seen, form))
                    : null;
            if (held == null) {
                AmendPreview preview = preview(version, form, amendment, seen);
                if (!Request.isName(reference) || preview.overtaken()) {
                    heldOfPreview.put(key(preview.reference(), version.heading(), form), preview.held());
                    return visit.show(AmendTemplates.preview(version.heading(), preview));
                }
                held = preview.held();
            }
            boolean approval = held || fields.containsKey("hold");
            submissions.submit(
                    Request.amending(reference, seen.market(), amendment, INHERITED, approval, null),
                    visit.caller(),
                    null);
            return toChanges(reference);
        } catch (AmendForm.Invalid invalid) {
            return refuse(version, form, List.of(Remark.about("", String.valueOf(invalid.getMessage()))));
        } catch (InvalidInputException invalid) {
            return refuse(version, form, Troubles.of(ApiProblem.of(invalid), visit.words()));
        }
    }

    /** The id under which a previewed amendment is sent; empty while only a preview is asked for. */
    private static String reference(MultivaluedMap<String, String> fields) {
        return Objects.requireNonNullElse(fields.getFirst("reference"), "");
    }

    /** A hash, so that no applicant's data is kept. */
    private static String key(String reference, Heading base, AmendForm form) {
        return Hashes.ofText(List.of(reference, base.id(), form.fields()).toString());
    }

    /** An amendment that leaves anyone but its own applicant worse off waits for approval. */
    private AmendPreview preview(OpenVersion version, AmendForm form, Amendment amendment, Heading seen)
            throws AmendForm.Invalid {
        Previews.Preview outcome = previews.of(seen.market(), amendment, INHERITED);
        ChangeList changes = new ChangeList(version::instance, amendment, true, null, 0);
        outcome.changes().stream()
                .filter(change -> change.kind() != Change.Kind.AMENDED)
                .forEach(changes);
        return new AmendPreview(
                form,
                headline(version, form),
                notes(version, form),
                changes.rows(version.profiles(), version.profiles(), visit.words()).stream()
                        .map(row -> named(row, form))
                        .toList(),
                changes.count(Effect.values()),
                form.action() + "-" + UUID.randomUUID().toString().replaceAll("-.*-", ""),
                approvalForced || changes.needingConfirmation() > 0,
                !outcome.base().requestId().equals(seen.id()));
    }

    /** A late applicant's name is not stored yet. */
    private static ChangeList.ChangeRow named(ChangeList.ChangeRow row, AmendForm form) {
        if (form.name().isEmpty() || !row.person().id().equals(form.applicant())) {
            return row;
        }
        Person person = new Person(row.person().id(), form.name());
        return new ChangeList.ChangeRow(person, row.present(), row.effect(), row.badge(), row.before(), row.after());
    }

    private static List<String> notes(OpenVersion version, AmendForm form) throws AmendForm.Invalid {
        if (form.isLate()) {
            return new LateApplicant(form, version).notes();
        }
        int agent = version.instance().agents().indexOf(form.applicant());
        int hospital = version.instance().hospitals().indexOf(form.place());
        boolean extra = form.action().equals("appeal")
                && agent >= 0
                && hospital >= 0
                && version.matching().hospitalOf(agent) != hospital
                && !version.hasRoom(agent, hospital);
        return extra ? List.of(version.words().say("preview-extra", version.placeLabel(hospital))) : List.of();
    }

    private String headline(OpenVersion version, AmendForm form) {
        Words words = visit.words();
        String applicant = form.name().isEmpty() ? version.profiles().agentLabel(form.applicant()) : form.name();
        List<String> seats = IntStream.range(0, form.all("kind").size())
                .mapToObj(at -> {
                    String kind = form.field("kind", at);
                    return words.say(
                            "labelled",
                            kind.isEmpty()
                                    ? words.say("place-in-all")
                                    : version.kinds().label(kind),
                            form.field("amount", at));
                })
                .toList();
        return words.say(
                "preview-" + form.action(),
                applicant,
                version.profiles().hospitalLabel(form.place()),
                words.list(seats));
    }

    private Response refuse(OpenVersion version, AmendForm form, List<Remark> problems) {
        return visit.show(
                400,
                form.isLate()
                        ? AmendTemplates.late(version.heading(), new LateForm(version, form), problems)
                        : Pages.trouble(visit.words().say("trouble-nothing-done"), problems.get(0)));
    }

    /** These pages name applicants, so they need the role {@code read} too. */
    private Heading inForce(Heading seen) {
        if (!visit.readable().contains(seen.market())) {
            throw Refusal.lacksRole(List.of(Roles.READ), seen.market());
        }
        return catalogue
                .published(seen.market())
                .map(headings::of)
                .orElseThrow(() -> Refusal.nothingPublished(seen.market()));
    }

    private static Response toChanges(String requestId) {
        return Pages.seeOther(Link.toAllocation(requestId) + "/review");
    }
}
