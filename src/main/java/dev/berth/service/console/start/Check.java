package dev.berth.service.console.start;

import dev.berth.format.reading.Answer;
import dev.berth.format.reading.ColumnReading;
import dev.berth.format.reading.ColumnRole;
import dev.berth.format.reading.Flag;
import dev.berth.format.reading.Question;
import dev.berth.format.reading.Reading;
import dev.berth.format.reading.TableReading;
import dev.berth.format.reading.TableRole;
import dev.berth.market.Problem;
import dev.berth.service.console.view.Link;
import dev.berth.service.console.view.Option;
import dev.berth.service.console.view.Statement;
import dev.berth.service.console.view.Tone;
import dev.berth.service.console.view.Total;
import dev.berth.service.console.words.Remark;
import dev.berth.service.console.words.Translation;
import dev.berth.service.console.words.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** How a draft's files were read, for an official to check and correct. */
public final class Check {
    /** A grid may have thousands of columns, which all have one role. */
    private static final int MOST_COLUMNS = 60;

    private final UploadDraft draft;
    private final Reading reading;
    private final Words words;
    private final RoleNames roles;

    /** A question, with a button for each answer. */
    public record Asked(Remark remark, List<Button> answers) {}

    /**
     * One answer to a question.
     *
     * @param meaning the reader's own words for it
     * @param typed for an answer whose value the official gives, the reader's example of one; else empty
     */
    public record Button(String value, String label, Translation meaning, String typed) {}

    /** One file or sheet, with the values of its form. */
    public record Sheet(
            int number,
            String name,
            String summary,
            List<Option> roles,
            List<ColumnHead> columns,
            List<List<Cell>> rows,
            List<Remark> leftOut) {}

    /**
     * The head of one column.
     *
     * @param note which way its order runs
     * @param reason why it was left out
     */
    public record ColumnHead(String header, List<Option> roles, String note, Translation reason) {}

    public record Cell(String text, boolean unused) {}

    Check(UploadDraft draft, Words words) {
        this.draft = draft;
        this.reading = draft.checked().reading();
        this.words = words;
        this.roles = new RoleNames(reading, words);
    }

    public boolean ready() {
        return draft.checked().contents() != null;
    }

    public Statement verdict() {
        if (ready()) {
            return new Statement(Tone.ASK, words.say("check-read"), words.say("check-read-detail"));
        }
        return problems().isEmpty()
                ? new Statement(Tone.WAIT, words.say("check-asks"), words.say("check-asks-detail"))
                : new Statement(
                        Tone.BAD,
                        words.say("check-refused"),
                        words.say(reading.tables().isEmpty() ? "check-refused-files" : "check-refused-detail"));
    }

    public List<Total> totals() {
        UploadDraft.Contents contents = draft.checked().contents();
        if (contents == null) {
            return List.of();
        }
        List<Total> totals = new ArrayList<>(List.of(
                Total.of(
                        words.say("applicants"),
                        contents.applicants(),
                        contents.holders() == 0 ? "" : words.say("check-holders", contents.holders())),
                Total.of(words.say("places"), contents.places(), ""),
                Total.of(
                        words.say("column-seats"),
                        contents.seats(),
                        contents.holders() == 0 ? "" : words.say("check-held-seats"))));
        if (contents.families() > 0) {
            totals.add(Total.of(words.say("check-families"), contents.families(), ""));
        }
        return totals;
    }

    public List<Remark> problems() {
        return draft.checked().problems().stream()
                .map(problem -> Remark.of(problem, words))
                .toList();
    }

    public List<Remark> warnings() {
        return draft.checked().warnings().stream()
                .map(warning -> Remark.of(warning, words))
                .toList();
    }

    public List<Translation> account() {
        return reading.sentences().stream()
                .map(sentence -> Translation.ofMessage(sentence, words))
                .filter(sentence -> !sentence.text().isEmpty())
                .toList();
    }

    public List<Asked> questions() {
        List<Asked> asked = new ArrayList<>();
        for (int number = 0; number < reading.questions().size(); number++) {
            Question question = reading.questions().get(number);
            List<Button> buttons = new ArrayList<>();
            for (Answer answer : question.answers()) {
                buttons.add(button(number + "-" + buttons.size(), answer));
            }
            if (!buttons.isEmpty()) {
                asked.add(new Asked(
                        Remark.of(new Problem(question.code(), question.text(), question.where()), words), buttons));
            }
        }
        return asked;
    }

    /** The answers so far, which may come from the market's last upload. */
    public List<String> answers() {
        return draft.answers().stream().map(roles::sentence).toList();
    }

    public List<Sheet> sheets() {
        return IntStream.range(0, reading.tables().size()).mapToObj(this::sheet).toList();
    }

    public String replaceHref() {
        return Link.with(Link.with("/new", "market", draft.market()), "replaces", draft.id());
    }

    /** The flags behind the {@link Button} of this value; none if there is no such button. */
    List<Flag> flagsOfButton(String value, String typed) {
        for (int question = 0; question < reading.questions().size(); question++) {
            List<Answer> answers = reading.questions().get(question).answers();
            for (int answer = 0; answer < answers.size(); answer++) {
                if (value.equals(question + "-" + answer)) {
                    Answer chosen = answers.get(answer);
                    return isTyped(chosen)
                            ? List.of(new Flag(chosen.flags().get(0).name(), typed))
                            : chosen.flags();
                }
            }
        }
        return List.of();
    }

    /** A flag for each role of one {@link Sheet} that now differs from the reading. */
    List<Flag> flagsOfSheet(int number, String tableRole, List<String> columnRoles) {
        List<Flag> flags = new ArrayList<>();
        if (number >= reading.tables().size()) {
            return flags;
        }
        TableReading table = reading.tables().get(number);
        if (isOther(tableRole, roles.options(table))) {
            flags.add(new Flag("table", table.name() + "=" + tableRole));
        }
        for (int at = 0; at < Math.min(columnRoles.size(), table.columns().size()); at++) {
            ColumnReading column = table.columns().get(at);
            if (isOther(columnRoles.get(at), roles.options(column))) {
                flags.add(new Flag("column", column.address() + "=" + columnRoles.get(at)));
            }
        }
        return flags;
    }

    private Button button(String value, Answer answer) {
        if (isTyped(answer)) {
            Flag example = answer.flags().get(0);
            return new Button(value, words.say("answer-typed-" + example.name()), Translation.NONE, example.value());
        }
        String label = words.list(answer.flags().stream().map(roles::sentence).toList());
        return new Button(value, label, Translation.ofAnswer(answer.meaning(), words), "");
    }

    private static boolean isTyped(Answer answer) {
        return answer.flags().size() == 1
                && Set.of("capacity", "ratings").contains(answer.flags().get(0).name());
    }

    private static boolean isOther(String value, List<Option> options) {
        return options.stream()
                .anyMatch(option -> !option.chosen() && option.value().equals(value));
    }

    private Sheet sheet(int number) {
        TableReading table = reading.tables().get(number);
        List<ColumnReading> shown = table.columns().stream().limit(MOST_COLUMNS).toList();
        String summary = words.sentences(
                ready() && table.role() != TableRole.IGNORE ? words.say("check-rows", table.rowsUsed()) : "",
                table.turned() ? words.say("check-turned") : "",
                shown.size() < table.columns().size()
                        ? words.say(
                                "check-columns", shown.size(), table.columns().size())
                        : "");
        return new Sheet(
                number,
                Translation.ofTable(table.name(), words),
                summary,
                roles.options(table),
                shown.stream().map(this::column).toList(),
                table.firstRows().stream()
                        .map(row -> IntStream.range(0, shown.size())
                                .mapToObj(at -> new Cell(
                                        at < row.size() ? row.get(at) : "",
                                        shown.get(at).role() == ColumnRole.IGNORE))
                                .toList())
                        .toList(),
                table.rowsLeftOut().stream()
                        .map(rows -> new Remark(
                                words.say(
                                        "check-left-out",
                                        rows.count(),
                                        words.list(rows.rows().stream()
                                                .map(String::valueOf)
                                                .toList())),
                                "",
                                Translation.ofReason(rows.reason(), words)))
                        .toList());
    }

    private ColumnHead column(ColumnReading column) {
        return new ColumnHead(
                column.header().isBlank() ? words.say("check-column", column.letters()) : column.header(),
                roles.options(column),
                column.better() == null
                        ? ""
                        : words.say("check-" + column.better().word() + "-wins"),
                ready() ? Translation.ofReason(column.reason(), words) : Translation.NONE);
    }
}
