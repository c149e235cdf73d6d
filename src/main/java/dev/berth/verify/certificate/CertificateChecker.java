package dev.berth.verify.certificate;

import dev.berth.market.Draw;
import dev.berth.market.Instance;
import dev.berth.market.text.Text;
import dev.berth.verify.OptionTable;
import dev.berth.verify.certificate.Assertion.Kind;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Checks a certificate against a market, step by step and without search.
 *
 * <p>Every proof is by contradiction. It supposes a matching that has the stability and costs less than the claim's
 * target ({@link Costs}). A step may open a case, which supposes something more. When a later step shows that this case
 * has no such matching, the opposite of its supposition holds in the case around it. The last step must close the
 * outermost case. {@link Facts} works out what follows from the suppositions.
 */
public final class CertificateChecker {
    private final OptionTable table;
    private final Assertion claim;
    private final Facts facts;
    private final int start;
    private final Deque<OpenCase> cases = new ArrayDeque<>();

    /** For each applicant, the number of the part that bears its cost. */
    private final int[] parts;

    private int partCount;

    /** The supposition that one part's applicants cost less than a target. Excused options cost nothing. */
    private final class OpenCase {
        final int mark = facts.open();
        final int part;
        final int[] applicants;
        final Consumer<OpenCase> conclusion;
        long target;

        /** @param conclusion what holds in the case around this one, once this one is refuted */
        OpenCase(int part, int[] applicants, long target, Consumer<OpenCase> conclusion) {
            this.part = part;
            this.applicants = applicants;
            this.target = target;
            this.conclusion = conclusion;
        }

        /** The applicants that have not been handed to a smaller part. */
        int[] members() {
            return Arrays.stream(applicants)
                    .filter(applicant -> parts[applicant] == part)
                    .toArray();
        }
    }

    private static final class UnsoundStep extends Exception {
        private static final long serialVersionUID = 1;

        UnsoundStep(String reason) {
            super(reason);
        }
    }

    /** Works out what holds before any case is opened. The claim's stability must be defined for the market. */
    public CertificateChecker(OptionTable table, Assertion claim) {
        this.table = table;
        this.claim = claim;
        boolean isStable = Costs.forbidsBlocking(claim.stability(), table.draw().instance());
        facts = new Facts(table, option -> isStable);
        start = facts.open();
        parts = new int[table.applicantCount()];
    }

    /** Why the certificate does not prove its claim about this instance, in a sentence. Empty if it does. */
    public static Optional<String> flaw(Instance instance, Certificate certificate) {
        OptionTable table = OptionTable.of(new Draw(instance, certificate.seed(), certificate.ties()));
        if (!Fingerprint.of(table).equals(certificate.market())) {
            return Optional.of("The certificate was made for another market.");
        }
        if (instance.hasRules()
                && certificate.claim().stability().refusalForRules("").isPresent()) {
            return Optional.of("The certificate's stability is not defined for a market with rules.");
        }
        return new CertificateChecker(table, certificate.claim()).flaw(certificate.steps());
    }

    /** Lends the facts to a search for steps, which saves working them out twice. A check takes back all that it supposed. */
    public Facts facts() {
        return facts;
    }

    /** Why these steps do not prove the claim, in a sentence. Empty if they do. */
    public Optional<String> flaw(List<ProofStep> steps) {
        facts.close(start);
        cases.clear();
        long target = Costs.target(claim, table.draw().instance());
        cases.push(new OpenCase(0, IntStream.range(0, parts.length).toArray(), target, outer -> {}));
        for (int index = 0; index < steps.size(); index++) {
            try {
                take(steps.get(index));
            } catch (UnsoundStep unsound) {
                return Optional.of("Step " + Text.number(index + 1) + ", "
                        + Text.quote(steps.get(index).text()) + ", " + unsound.getMessage() + ".");
            }
        }
        return cases.isEmpty() ? Optional.empty() : Optional.of("The steps end before every case is refuted.");
    }

    private void take(ProofStep step) throws UnsoundStep {
        require(!cases.isEmpty(), "comes after the end of the proof");
        OpenCase current = cases.getFirst();
        List<Long> numbers = step.numbers();
        switch (step.verb()) {
            case GETS, MISSES -> {
                require(numbers.size() == 1, "needs one option");
                openOutcome(current, distinct(numbers, table.optionCount())[0], step.verb() == ProofStep.Verb.GETS);
            }
            case BLOCKS -> openBlocking(current, distinct(numbers, table.optionCount()));
            case PART -> {
                require(!numbers.isEmpty() && numbers.get(0) > 0, "needs a target above 0");
                openPart(current, numbers.get(0), distinct(numbers.subList(1, numbers.size()), parts.length));
            }
            case STABLE -> {
                require(numbers.isEmpty(), "takes no numbers");
                require(
                        claim.kind() == Kind.NONE_FAIRER && current.target <= 1,
                        "rules out a blocking pair that is allowed");
                facts.supposeStrict(
                        Arrays.stream(current.members()).flatMap(table::options).toArray());
            }
            case END -> {
                require(numbers.isEmpty(), "takes no numbers");
                close(current, new BitSet());
            }
            case CUT -> {
                BitSet cut = new BitSet();
                Arrays.stream(distinct(numbers, table.slots().limitCount())).forEach(cut::set);
                close(current, cut);
            }
        }
    }

    private void openOutcome(OpenCase current, int option, boolean isGot) {
        cases.push(new OpenCase(
                current.part, current.applicants, current.target, outer -> facts.supposeOutcome(option, !isGot)));
        facts.supposeOutcome(option, isGot);
    }

    /** If one of these options blocks, the part's other options have one blocking pair less to spend. */
    private void openBlocking(OpenCase current, int[] options) throws UnsoundStep {
        require(claim.kind() == Kind.NONE_FAIRER && current.target > 0, "has no blocking pair to spend");
        for (int option : options) {
            require(
                    parts[table.applicant(option)] == current.part && facts.isUnjudged(option),
                    "names an option that is not its to judge");
        }
        cases.push(new OpenCase(
                current.part, current.applicants, current.target - 1, outer -> facts.supposeStrict(options)));
        facts.supposeBlocking(options);
    }

    /** If some applicants cost at least so much, the others must cost that much less than the target. */
    private void openPart(OpenCase current, long target, int[] applicants) throws UnsoundStep {
        require(current.target > Long.MIN_VALUE + target, "has a target that is out of range");
        partCount++;
        for (int applicant : applicants) {
            require(parts[applicant] == current.part, "counts an applicant twice, or one from another part");
            // This belongs to the current case, so it is taken back when that is closed.
            facts.log.set(parts, applicant, partCount);
        }
        cases.push(new OpenCase(partCount, applicants, target, outer -> outer.target -= target));
    }

    private void close(OpenCase current, BitSet cut) throws UnsoundStep {
        require(
                facts.isContradictory()
                        || current.target <= 0
                        || (claim.kind() == Kind.NONE_LARGER
                                && Costs.leastUnplaced(facts, current.members(), cut) >= current.target)
                        || Costs.isOnlyMatchingUnstable(facts, claim.stability()),
                "closes a case that is not refuted");
        facts.close(cases.pop().mark);
        if (!cases.isEmpty()) {
            current.conclusion.accept(cases.getFirst());
        }
    }

    private static int[] distinct(List<Long> numbers, int count) throws UnsoundStep {
        require(
                numbers.stream().allMatch(number -> number >= 0 && number < count),
                "has a number that this market lacks");
        require(numbers.stream().distinct().count() == numbers.size(), "repeats a number");
        return numbers.stream().mapToInt(Long::intValue).toArray();
    }

    private static void require(boolean condition, String otherwise) throws UnsoundStep {
        if (!condition) {
            throw new UnsoundStep(otherwise);
        }
    }
}
