package dev.berth.service.console.amend;

import static dev.berth.service.console.amend.AmendForm.require;

import dev.berth.market.Instance;
import dev.berth.market.amend.AmendmentDraft;
import dev.berth.market.amend.RowChanges;
import dev.berth.market.ids.Ids;
import dev.berth.market.profile.Profile;
import dev.berth.market.rules.Families;
import dev.berth.market.rules.Family;
import dev.berth.market.rules.FamilyPattern;
import dev.berth.market.text.Text;
import dev.berth.service.console.version.OpenVersion;
import dev.berth.service.console.version.WaitingOrder;
import dev.berth.service.console.view.Person;
import dev.berth.service.console.words.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Turns the form for a late applicant into the rows of an amendment: its own, its priority and its family. */
final class LateApplicant {
    private static final int LONGEST_DETAIL = 500;

    private final AmendForm form;
    private final OpenVersion version;
    private final Instance instance;
    private final Words words;
    private final String id;

    /** Beside which applicant the late one stands, and on which side. */
    private record Standing(LateRank rank, int rival) {}

    LateApplicant(AmendForm form, OpenVersion version) {
        this.form = form;
        this.version = version;
        this.instance = version.instance();
        this.words = version.words();
        this.id = form.applicant();
    }

    void addTo(AmendmentDraft draft) throws AmendForm.Invalid {
        RowChanges.AgentChange row = row();
        draft.agent(row);
        addPriorities(draft, row);
        if (!form.field("sibling").isBlank()) {
            draft.family(family(known(form.field("sibling")), row));
        } else {
            require(form.field("pattern").isEmpty(), words.say("late-needs-sibling"));
        }
    }

    /** For the preview of a valid form: its application, priority and family, by name, so that a slip is noticed. */
    List<String> notes() throws AmendForm.Invalid {
        Map<Integer, Optional<Standing>> standings = standings();
        List<String> notes = new ArrayList<>();
        notes.add(words.say(
                "preview-application",
                id,
                needs(),
                words.list(standings.keySet().stream().map(version::placeLabel).toList())));
        if (Set.copyOf(standings.values()).size() == 1) {
            notes.add(sentence(standings.values().iterator().next()));
        } else {
            standings.forEach((hospital, standing) ->
                    notes.add(words.say("labelled", version.placeLabel(hospital), sentence(standing))));
        }
        if (!form.field("sibling").isBlank()) {
            int sibling = known(form.field("sibling"));
            List<String> others = Arrays.stream(familyOf(sibling).members())
                    .mapToObj(this::named)
                    .toList();
            notes.add(words.sentences(
                    words.say("preview-family", words.list(others)),
                    words.say("pattern-" + pattern(sibling).word())));
        }
        return notes;
    }

    private void addPriorities(AmendmentDraft draft, RowChanges.AgentChange row) throws AmendForm.Invalid {
        Map<Integer, Optional<Standing>> ofOrder = new HashMap<>();
        for (Map.Entry<Integer, Optional<Standing>> choice : standings().entrySet()) {
            Standing standing = choice.getValue().orElse(null);
            for (int order : LateRank.ordersAt(choice.getKey(), row, instance)) {
                if (ofOrder.containsKey(order)) {
                    require(
                            choice.getValue().equals(ofOrder.get(order)),
                            words.say("late-ranks-differ", version.placeLabel(choice.getKey())));
                } else if (standing != null) {
                    standing.rank().addTo(draft, id, order, standing.rival(), version);
                }
                ofOrder.put(order, choice.getValue());
            }
        }
    }

    /** By place, in the order of the choices. It is empty where the applicant comes last. */
    private Map<Integer, Optional<Standing>> standings() throws AmendForm.Invalid {
        Map<Integer, Optional<Standing>> standings = new LinkedHashMap<>();
        for (int at = 0; at < form.all("choice").size(); at++) {
            if (!form.field("choice", at).isEmpty()) {
                boolean hasOwn = !form.field("rank", at).isEmpty()
                        || !form.field("rival", at).isBlank();
                standings.put(instance.hospitals().indexOf(form.field("choice", at)), standing(hasOwn ? at : 0));
            }
        }
        return standings;
    }

    private Optional<Standing> standing(int at) throws AmendForm.Invalid {
        LateRank rank = LateRank.ofWord(form.field("rank", at)).orElse(null);
        String rival = form.field("rival", at);
        if (rank == null) {
            require(form.field("rank", at).isEmpty() && rival.isBlank(), words.say("late-needs-rank"));
            return Optional.empty();
        }
        require(!rival.isBlank(), words.say("late-needs-rival"));
        return Optional.of(new Standing(rank, known(rival)));
    }

    private String sentence(Optional<Standing> standing) {
        return standing.map(given -> words.say("preview-rank-" + given.rank().word(), named(given.rival())))
                .orElse(words.say("preview-rank-last"));
    }

    private String needs() throws AmendForm.Invalid {
        List<String> needs = new ArrayList<>();
        form.byKind(words).forEach((kind, amount) -> {
            String label = kind.isEmpty() ? "" : version.kinds().label(kind);
            if (amount > 0) {
                needs.add(
                        kind.isEmpty()
                                ? words.say("seats", amount)
                                : amount == 1 ? label : words.say("kind-times", label, amount));
            }
        });
        return words.list(needs);
    }

    /** A known id would change that applicant's row, so it is refused. */
    private RowChanges.AgentChange row() throws AmendForm.Invalid {
        require(
                !id.isEmpty() && Text.isLine(id, Ids.LONGEST) && Text.isLine(form.name(), Ids.LONGEST),
                words.say("late-needs-id"));
        require(instance.agents().indexOf(id) < 0, words.say("late-id-taken", id));
        List<String> chosen =
                form.all("choice").stream().filter(choice -> !choice.isEmpty()).toList();
        require(!chosen.isEmpty() && Set.copyOf(chosen).size() == chosen.size(), words.say("late-needs-choices"));
        require(
                chosen.stream().allMatch(choice -> instance.hospitals().indexOf(choice) >= 0),
                words.say("choose-from-list"));
        Map<String, Integer> needs = form.byKind(words);
        Integer size = needs.remove("");
        needs.values().removeIf(amount -> amount == 0);
        require(size == null ? !needs.isEmpty() : size > 0, words.say("late-needs-seats"));
        return new RowChanges.AgentChange(
                id,
                size,
                needs.isEmpty() ? null : needs,
                chosen.stream().map(List::of).toList(),
                null,
                null,
                new Profile(form.name().isEmpty() ? null : form.name(), details()));
    }

    private Map<String, String> details() throws AmendForm.Invalid {
        Map<String, String> details = new LinkedHashMap<>();
        for (String key : version.profiles().agentFields().detailKeys()) {
            String value = form.field("detail", form.all("key").indexOf(key)).strip();
            require(
                    Text.isLine(value, LONGEST_DETAIL),
                    words.say("labelled", key, words.say("text-invalid", LONGEST_DETAIL)));
            if (!value.isEmpty()) {
                details.put(key, value);
            }
        }
        return details;
    }

    /** Members stand oldest first. Where the market has no ages, the newcomer counts as the youngest. */
    private RowChanges.FamilyChange family(int sibling, RowChanges.AgentChange row) throws AmendForm.Invalid {
        int[] members = familyOf(sibling).members();
        List<String> ids = new ArrayList<>(
                Arrays.stream(members).mapToObj(instance.agents()::id).toList());
        int position = members.length;
        if (version.kinds().areAges() && row.needs() != null) {
            String age = Collections.max(row.needs().keySet());
            while (position > 0 && isYounger(members[position - 1], age)) {
                position--;
            }
        }
        ids.add(position, id);
        return new RowChanges.FamilyChange(
                familyId(sibling), ids, null, pattern(sibling).word());
    }

    private boolean isYounger(int agent, String age) {
        String own = new WaitingOrder(version).soleKind(agent);
        return own != null && own.compareTo(age) < 0;
    }

    /** A family that ranked combinations has none with the newcomer in it, and Berth makes none up. */
    private FamilyPattern pattern(int sibling) throws AmendForm.Invalid {
        FamilyPattern present = familyOf(sibling).pattern();
        if (present == null) {
            throw new AmendForm.Invalid(words.say("late-family-has-rows", named(sibling)));
        }
        Optional<FamilyPattern> chosen = FamilyPattern.ofWord(form.field("pattern"));
        require(chosen.isPresent() || form.field("pattern").isEmpty(), words.say("choose-from-list"));
        return chosen.orElse(present);
    }

    /** Someone who applied alone is taken as a family of one. */
    private Family familyOf(int agent) {
        Families families = instance.rules().families();
        return families.of(agent) == Families.NONE
                ? new Family(new int[] {agent}, FamilyPattern.TOGETHER, new int[0])
                : families.get(families.of(agent));
    }

    private String familyId(int sibling) {
        Families families = instance.rules().families();
        if (families.of(sibling) != Families.NONE) {
            return families.ids().id(families.of(sibling));
        }
        return IntStream.iterate(families.count() + 1, number -> number + 1)
                .mapToObj(number -> "late-" + number)
                .filter(unused -> families.ids().indexOf(unused) < 0)
                .findFirst()
                .orElseThrow();
    }

    private int known(String given) throws AmendForm.Invalid {
        String typed = given.strip();
        int agent = instance.agents().indexOf(typed);
        require(agent >= 0, words.say("late-unknown-id", typed));
        return agent;
    }

    private String named(int agent) {
        Person person = version.person(agent);
        return person.named() ? words.say("with-id", person.label(), person.id()) : person.id();
    }
}
