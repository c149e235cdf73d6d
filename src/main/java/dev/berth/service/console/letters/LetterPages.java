package dev.berth.service.console.letters;

import static java.util.Objects.requireNonNull;

import dev.berth.market.ids.Ids;
import dev.berth.market.text.NaturalOrder;
import dev.berth.service.access.Roles;
import dev.berth.service.api.Answers;
import dev.berth.service.console.entry.Visit;
import dev.berth.service.console.market.Headings;
import dev.berth.service.console.market.Markets;
import dev.berth.service.console.version.OpenVersion;
import dev.berth.service.console.version.Opening;
import dev.berth.service.console.version.Versions;
import dev.berth.service.console.version.WaitingOrder;
import dev.berth.service.console.view.Fact;
import dev.berth.service.console.view.Heading;
import dev.berth.service.console.view.Option;
import dev.berth.service.console.view.Pages;
import dev.berth.service.console.view.Typed;
import dev.berth.service.console.words.Remark;
import dev.berth.service.console.words.Words;
import dev.berth.service.query.Catalogue;
import dev.berth.service.query.Downloads;
import dev.berth.service.round.Change;
import dev.berth.service.round.Refusal;
import dev.berth.service.store.Allocation;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;

/** Setting the wording of letters, and printing or downloading them. */
@Path("/")
@RolesAllowed(Roles.READ)
public final class LetterPages {
    private final Headings headings;
    private final Markets markets;
    private final Catalogue catalogue;
    private final Versions versions;
    private final StoredLetterSettings settings;
    private final Opening opening;
    private final Visit visit;

    LetterPages(
            Headings headings,
            Markets markets,
            Catalogue catalogue,
            Versions versions,
            StoredLetterSettings settings,
            Opening opening,
            Visit visit) {
        this.headings = headings;
        this.markets = markets;
        this.catalogue = catalogue;
        this.versions = versions;
        this.settings = settings;
        this.opening = opening;
        this.visit = visit;
    }

    @GET
    @Path("allocations/{id}/letters")
    public Response form(@RestPath String id) {
        Heading heading = headings.at(id);
        return opening.show(heading, () -> page(200, heading, settings.of(heading.market(), visit.words()), List.of()));
    }

    /**
     * Saves what the letters say.
     *
     * @param standard not empty to go back to the standard wording
     */
    @POST
    @Path("allocations/{id}/letters")
    @RolesAllowed({Roles.SUBMIT, Roles.APPROVE})
    public Response save(
            @RestPath String id,
            @RestForm @DefaultValue("") String office,
            @RestForm @DefaultValue("") String replyBy,
            @RestForm @DefaultValue("") String appeal,
            @RestForm @DefaultValue("") String wording,
            @RestForm @DefaultValue("") String standard) {
        Heading heading = headings.at(id);
        Words words = visit.words();
        LetterSettings typed = new LetterSettings(
                Typed.text(office),
                replyBy,
                Typed.text(appeal),
                standard.isEmpty()
                        ? Typed.text(wording)
                        : LetterSettings.standard(words).wording());
        List<Remark> problems = typed.problems(Letters.placeholders(versions.profiles(heading)), words);
        if (!problems.isEmpty()) {
            return page(400, heading, typed, problems);
        }
        settings.save(heading.market(), words.language(), typed);
        return Pages.seeOther(heading.href() + "/letters");
    }

    /**
     * The letters as one document, or as a table.
     *
     * @param since the id of an earlier version, for only those whose place has changed since
     * @param waiting with {@code since}, not empty to add those whose waiting positions have changed
     * @param number one applicant, for only that letter
     */
    @GET
    @Path("allocations/{id}/letters/print")
    public Response print(
            @RestPath String id,
            @RestQuery @DefaultValue("") String date,
            @RestQuery @DefaultValue("") String since,
            @RestQuery @DefaultValue("") String waiting,
            @RestQuery @DefaultValue("") String number,
            @RestQuery @DefaultValue("") String as,
            RoutingContext context) {
        Heading heading = headings.at(id);
        Words words = visit.words();
        LetterSettings chosen = settings.of(heading.market(), words);
        LocalDate day = Typed.date(date).orElseGet(LetterPages::today);
        if (!chosen.complete()) {
            return Pages.seeOther(heading.href() + "/letters");
        }
        if (Typed.date(chosen.replyBy()).orElseThrow().isBefore(day)) {
            return page(
                    409,
                    heading,
                    chosen,
                    List.of(Remark.about(words.say("letters-reply-by"), words.say("letters-reply-past"))));
        }
        OpenVersion version = versions.open(heading);
        int[] agents = number.isEmpty()
                ? addressees(version, since, !waiting.isEmpty())
                : version.agentAt(number).stream().toArray();
        Letters letters = new Letters(version, chosen, day);
        if (as.equals("table")) {
            return Answers.streamed(context, Downloads.CSV_TYPE, out -> letters.writeTable(agents, out))
                    .header("Content-Disposition", heading.attachment(words.say("tab-letters"), ".csv"))
                    .build();
        }
        return Answers.streamed(context, Pages.HTML, out -> letters.writeDocument(agents, out))
                .build();
    }

    /** In the natural order of their ids. Someone who has left the market gets no letter. */
    private int[] addressees(OpenVersion version, String since, boolean withWaiting) {
        Ids ids = version.instance().agents();
        BitSet wanted = new BitSet();
        if (since.isEmpty()) {
            wanted.set(0, ids.count());
        } else {
            Allocation earlier = catalogue
                    .find(since)
                    .filter(found -> found.market().equals(version.heading().market()))
                    .orElseThrow(() -> Refusal.unknownAllocation(since));
            versions.changes(earlier, version.heading().allocation(), change -> {
                if (change.after() != null && change.kind() != Change.Kind.AMENDED) {
                    wanted.set(ids.indexOf(change.agent()));
                }
            });
            if (withWaiting) {
                wanted.or(
                        new WaitingOrder(version).changedSince(new WaitingOrder(versions.open(headings.of(earlier)))));
            }
        }
        return wanted.stream()
                .mapToObj(ids::id)
                .sorted(NaturalOrder::compare)
                .mapToInt(ids::indexOf)
                .toArray();
    }

    private Response page(int status, Heading heading, LetterSettings shown, List<Remark> problems) {
        Words words = visit.words();
        if (!visit.readable().contains(heading.market())) {
            return visit.show(status, Pages.trouble(words.say("trouble-nothing-done"), problems.get(0)));
        }
        OpenVersion version = versions.open(heading);
        LetterSettings saved = settings.of(heading.market(), words);
        List<Option> earlier = markets.everInForce(heading.market()).stream()
                .filter(each ->
                        each.version() < requireNonNull(heading.allocation().version()))
                .sorted(Comparator.comparing(Markets.InForce::version).reversed())
                .map(each -> new Option(
                        each.requestId(), words.say("letters-since", words.say("version", each.version())), false))
                .toList();
        boolean hasSample = saved.complete() && version.instance().agents().count() > 0;
        return visit.show(
                status,
                LetterTemplates.letters(
                        heading,
                        shown,
                        saved.complete(),
                        today().toString(),
                        earlier,
                        Letters.placeholders(version.profiles()).stream()
                                .map(name -> new Fact("{" + name + "}", Letters.meaning(name, words)))
                                .toList(),
                        hasSample ? new Letters(version, saved, today()).paragraphs(0) : List.of(),
                        problems));
    }

    /** In the server's zone. The browser's script puts the reader's own day into the forms. */
    private static LocalDate today() {
        return LocalDate.now(ZoneId.systemDefault());
    }
}
