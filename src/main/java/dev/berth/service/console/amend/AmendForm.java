package dev.berth.service.console.amend;

import dev.berth.market.amend.Amendment;
import dev.berth.market.amend.AmendmentDraft;
import dev.berth.market.amend.RowChanges;
import dev.berth.market.profile.Profile;
import dev.berth.service.console.version.OpenVersion;
import dev.berth.service.console.view.Fact;
import dev.berth.service.console.view.Typed;
import dev.berth.service.console.words.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** The fields of any of the forms that amend a market, as typed. The preview sends them again unchanged. */
public record AmendForm(Map<String, List<String>> sent) {
    private static final List<String> FIELDS = List.of(
            "action",
            "applicant",
            "place",
            "reason",
            "name",
            "kind",
            "amount",
            "choice",
            "rank",
            "rival",
            "sibling",
            "pattern",
            "key",
            "detail");
    private static final int LONGEST_TEXT = 4000;

    /** Says what is wrong with a form in the reader's language. */
    static final class Invalid extends Exception {
        private static final long serialVersionUID = 1;

        Invalid(String sentence) {
            super(sentence);
        }
    }

    static AmendForm of(Map<String, List<String>> fields) {
        Map<String, List<String>> sent = new LinkedHashMap<>();
        FIELDS.stream().filter(fields::containsKey).forEach(name -> sent.put(name, List.copyOf(fields.get(name))));
        return new AmendForm(sent);
    }

    static void require(boolean holds, String otherwise) throws Invalid {
        if (!holds) {
            throw new Invalid(otherwise);
        }
    }

    /** Empty if the form has no such field. */
    public String field(String name) {
        return field(name, 0);
    }

    /** One of several fields of the same name. */
    String field(String name, int index) {
        return index >= 0 && index < all(name).size() ? all(name).get(index) : "";
    }

    List<String> all(String name) {
        return sent.getOrDefault(name, List.of());
    }

    String action() {
        return field("action");
    }

    public String applicant() {
        return isLate() ? field("applicant").strip() : field("applicant");
    }

    String place() {
        return field("place");
    }

    public String reason() {
        return Typed.text(field("reason"));
    }

    public String name() {
        return field("name").strip();
    }

    /** As hidden fields. */
    public List<Fact> fields() {
        List<Fact> fields = new ArrayList<>();
        sent.forEach((name, values) -> values.forEach(value -> fields.add(new Fact(name, value))));
        return fields;
    }

    boolean isLate() {
        return action().equals("late");
    }

    Amendment amendment(OpenVersion version) throws Invalid {
        Words words = version.words();
        AmendmentDraft draft = new AmendmentDraft();
        switch (action()) {
            case "accept" -> draft.accept(applicant(), place());
            case "decline" -> draft.decline(applicant(), place());
            case "withdraw" -> draft.withdraw(applicant());
            case "appeal" -> {
                require(!reason().isEmpty() && reason().length() <= LONGEST_TEXT, words.say("amend-needs-reason"));
                draft.pin(applicant(), place(), reason());
            }
            case "late" -> new LateApplicant(this, version).addTo(draft);
            case "seats" -> {
                require(version.instance().hospitals().indexOf(place()) >= 0, words.say("choose-from-list"));
                Map<String, Integer> seats = byKind(words);
                Integer total = seats.remove("");
                draft.hospital(new RowChanges.HospitalChange(
                        place(), total, seats.isEmpty() ? null : seats, null, Profile.NONE));
            }
            default -> throw new Invalid(words.say("trouble-unreadable"));
        }
        return draft.build();
    }

    /** The seats or the needs of each kind. The empty kind is the total. */
    Map<String, Integer> byKind(Words words) throws Invalid {
        require(all("kind").size() == all("amount").size(), words.say("trouble-unreadable"));
        Map<String, Integer> byKind = new LinkedHashMap<>();
        for (int at = 0; at < all("kind").size(); at++) {
            OptionalInt amount = Typed.count(field("amount", at));
            require(amount.isPresent(), words.say("amend-needs-number", field("amount", at)));
            byKind.put(field("kind", at), amount.getAsInt());
        }
        return byKind;
    }
}
