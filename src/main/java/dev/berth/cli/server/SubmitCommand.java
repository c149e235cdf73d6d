package dev.berth.cli.server;

import dev.berth.cli.flags.DataOption;
import dev.berth.cli.flags.InputOptions;
import dev.berth.cli.flags.SolveOptions;
import dev.berth.cli.submit.Client;
import dev.berth.cli.submit.Destination;
import dev.berth.cli.submit.OutcomeEvent;
import dev.berth.cli.terminal.Exit;
import dev.berth.cli.terminal.Output;
import dev.berth.cli.text.OutcomeText;
import dev.berth.embedded.Endpoints;
import dev.berth.embedded.Preflight;
import dev.berth.format.AmendmentFiles;
import dev.berth.format.json.StatedOptions;
import dev.berth.format.request.Request;
import dev.berth.format.request.RequestJson;
import dev.berth.market.Instance;
import dev.berth.market.InvalidInputException;
import dev.berth.market.Limits;
import dev.berth.market.Problem;
import dev.berth.market.amend.Rerun;
import dev.berth.market.text.Text;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "submit",
        header = "Send a market or an amendment to the service, through Kafka.",
        description = "It goes to the servers of 'berth up'. Without --data, it goes to KAFKA_BOOTSTRAP_SERVERS if that"
                + " is set, with any other KAFKA_* setting. A market too large for a record is first uploaded over"
                + " HTTP; from the environment, that needs BERTH_API_URL and BERTH_API_TOKEN. Sending the same request"
                + " with the same --id again changes nothing. INPUT may also be an amendment of the published market: JSON,"
                + " or a table with a row for each answer.",
        footer = "%nExample:%n  berth submit examples/families.json --market resettlement --id round-1 --wait")
public final class SubmitCommand implements Callable<Integer> {
    private static final long SECONDS_BEFORE_NOTE = 15;
    private static final String ANY_REFERENCE = "0".repeat(64);

    @Mixin
    private DataOption data;

    @Option(names = "--id", paramLabel = "ID", description = "The request's id. Default: a random one.")
    private @Nullable String givenId;

    @Option(names = "--market", paramLabel = "M", description = "The market that gets a new version. Default: the id.")
    private @Nullable String market;

    @Option(
            names = "--publish",
            paramLabel = "WHEN",
            description = "auto (the default), or approval to hold the result until someone approves it.")
    private String publish = "auto";

    @Option(names = "--requested-by", paramLabel = "NAME", description = "Who is asking, for the audit log.")
    private @Nullable String requestedBy;

    @Option(
            names = "--amend",
            description = "INPUT is an amendment. Needed only for JSON that has rows alone, which looks like a market.")
    private boolean amend;

    @Option(
            names = "--rerun",
            paramLabel = "R",
            description = "What becomes of published places: afresh (the default for a market), keep (the default for"
                    + " an amendment) or freeze.")
    private @Nullable String rerun;

    @Option(
            names = "--waiting-lists",
            negatable = true,
            description = "Keep the view berth.waiting_lists for this version and later ones.")
    private @Nullable Boolean waitingLists;

    @Option(names = "--wait", description = "Wait for the outcome, print it, and exit by it.")
    private boolean wait;

    @Option(
            names = "--wait-limit",
            paramLabel = "SECONDS",
            description = "The same, but give up after this long, with exit code 4. The request stands.")
    private @Nullable Integer waitLimit;

    @Option(names = "--json", description = "Print JSON: with --wait, the event from berth.matchings.")
    private boolean json;

    @Mixin
    private SolveOptions flags;

    @Option(
            names = "--certificate",
            description = "Have the service prove the result's claim, and put the proof in the audit bundle.")
    private boolean certificate;

    @Mixin
    private InputOptions input;

    private String id = UUID.randomUUID().toString();
    private @Nullable Long waitingSince;
    private boolean noted;

    @Override
    public Integer call() throws IOException, InterruptedException {
        StatedOptions options = flags.stated()
                .withOptions(flags.options().withCertificate(certificate))
                .withRerun(rerun())
                .withWaitingLists(waitingLists);
        id = Objects.requireNonNullElse(givenId, id);
        checkFlags(options);
        Client client = Client.open(destination(), wait || waitLimit != null);
        SubmittedInput sent = SubmittedInput.read(input, amend);
        Instance instance = sent.instance();
        Request request = instance == null
                ? amending(Objects.requireNonNull(sent.amendment()), options)
                : request(instance, null, options);
        if (request.rerun() != Rerun.AFRESH) {
            flags.checkSuitsRerun();
        } else if (instance != null) {
            flags.checkSuits(instance);
        }
        System.err.print(sent.description());
        Output.warn(sent.warnings());
        OutcomeEvent outcome = client.send(request, this::checkWaitLimit);
        if (outcome == null) {
            reportSent(request);
            return Exit.YES.code();
        }
        report(outcome, instance);
        return exit(outcome).code();
    }

    private @Nullable Rerun rerun() {
        return rerun == null
                ? null
                : Rerun.ofWord(rerun)
                        .orElseThrow(() -> new InvalidInputException(
                                "invalid-option",
                                Text.quote(String.valueOf(rerun))
                                        + " is not known. Use \"afresh\", \"keep\" or \"freeze\".",
                                "--rerun"));
    }

    /** A flag wins over what the file says. */
    private Request amending(AmendmentFiles.AmendmentFile file, StatedOptions options) {
        id = givenId == null ? Objects.requireNonNullElse(file.id(), id) : id;
        market = market == null ? file.market() : market;
        if (market == null) {
            throw new InvalidInputException(
                    "invalid-option", "This is an amendment. Name the market that it changes.", "--market");
        }
        String amended = market;
        checkFlags(options);
        return Request.amending(id, amended, file.amendment(), options, publish.equals("approval"), requestedBy);
    }

    private Destination destination() throws IOException {
        if (data.yieldsTo(Preflight.KAFKA)) {
            return Destination.of(System.getenv());
        }
        try {
            return Destination.of(Endpoints.read(data.folder()));
        } catch (IOException nothingRuns) {
            // A mistake in the input is the one to report first.
            SubmittedInput.read(input, amend);
            throw nothingRuns;
        }
    }

    private Request request(@Nullable Instance instance, @Nullable String reference, StatedOptions options) {
        return new Request(
                id,
                market == null ? id : market,
                instance,
                reference,
                options,
                publish.equals("approval"),
                requestedBy);
    }

    /** Puts the flags through the service's own reader, so that both refuse alike. */
    private void checkFlags(StatedOptions options) {
        if (!List.of("auto", "approval").contains(publish)) {
            throw new InvalidInputException(
                    "invalid-option",
                    Text.quote(publish) + " is not known. Use \"auto\" or \"approval\".",
                    "--publish");
        }
        if (waitLimit != null && waitLimit < 1) {
            throw new InvalidInputException(
                    "invalid-option", waitLimit + " is too short. Give 1 or more.", "--wait-limit");
        }
        byte[] withoutInstance = RequestJson.write(request(null, ANY_REFERENCE, options));
        if (RequestJson.read(withoutInstance, false, Limits.DEFAULT) instanceof RequestJson.Refused refused) {
            throw new InvalidInputException(refused.problems().stream()
                    .filter(problem -> market != null || !problem.where().equals("/market"))
                    .map(problem -> new Problem(
                            problem.code(),
                            problem.message(),
                            problem.where()
                                    .replace("/options", "")
                                    .replace("requestedBy", "requested-by")
                                    .replace("/", "--")))
                    .toList());
        }
    }

    private void checkWaitLimit() throws IOException {
        if (waitingSince == null) {
            waitingSince = System.nanoTime();
        }
        long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - waitingSince);
        if (waitLimit != null && seconds >= waitLimit) {
            throw new IOException("Request " + id + " is sent, but has no outcome after "
                    + Text.count(seconds, "second") + ". To go on waiting, run the same command with --id " + id + ".");
        }
        if (!noted && seconds >= SECONDS_BEFORE_NOTE) {
            System.err.println("Request " + id + " is sent. Still waiting; Ctrl-C leaves it with the service.");
            noted = true;
        }
    }

    private void reportSent(Request request) {
        if (json) {
            Output.json(generator -> {
                generator.writeStartObject();
                generator.writeStringField("requestId", request.id());
                generator.writeStringField("market", request.market());
                generator.writeEndObject();
            });
        } else {
            System.out.println("Sent request " + request.id() + " for market " + request.market() + ".");
        }
    }

    private void report(OutcomeEvent outcome, @Nullable Instance instance) {
        if (outcome.repeat()) {
            System.err.println("Request " + id + " was sent before. This is its latest outcome.");
        }
        if (json) {
            System.out.writeBytes(outcome.json());
            System.out.println();
        } else {
            Output.warn(outcome.warnings());
            System.out.print(OutcomeText.of(outcome, instance));
        }
    }

    static Exit exit(OutcomeEvent outcome) {
        return switch (outcome.state()) {
            case "published", "held", "superseded" -> Exit.YES;
            case "declined" -> Exit.NO;
            case "unsolved" -> outcome.status().equals("impossible") ? Exit.NO : Exit.UNDECIDED;
            case "rejected" -> Exit.BAD_INPUT;
            default -> Exit.COULD_NOT_RUN;
        };
    }
}
