package dev.berth.service.round;

import dev.berth.market.Limits;
import dev.berth.market.text.Text;
import java.util.List;

/** A well-formed demand that cannot be met. Nothing was changed. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Why not. */
    public enum Kind {
        FORBIDDEN("forbidden", 403),
        SELF_APPROVAL("self-approval", 403),
        NOT_FOUND("not-found", 404),
        UNKNOWN_AGENT("unknown-agent", 404),
        UNKNOWN_HOSPITAL("unknown-hospital", 404),
        WRONG_STATE("wrong-state", 409),
        STALE_BASE("stale-base", 409),
        NOTHING_PUBLISHED("nothing-published", 409),
        NO_MATCHING("no-matching", 409),
        NO_CERTIFICATE("no-certificate", 409),
        PURGED("purged", 410),
        TOO_LARGE(Limits.EXCEEDED, 413),
        QUEUE_FULL("queue-full", 429),
        BUSY("busy", 429),
        NOT_ENOUGH_MEMORY("not-enough-memory", 503);

        private final String code;
        private final int status;

        Kind(String code, int status) {
            this.code = code;
            this.status = status;
        }

        public String code() {
            return code;
        }

        /** The HTTP status that the API and the console answer with. */
        public int status() {
            return status;
        }
    }

    private final Kind kind;

    public Refusal(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    public static Refusal unknownAllocation(String requestId) {
        return new Refusal(Kind.NOT_FOUND, "There is no allocation " + Text.quote(requestId) + ". Check its id.");
    }

    public static Refusal unknownMarket(String market) {
        return new Refusal(Kind.NOT_FOUND, "There is no market " + Text.quote(market) + ". Check its name.");
    }

    public static Refusal lacksRole(List<String> roles, String market) {
        return new Refusal(
                Kind.FORBIDDEN,
                "This needs the role " + Text.choices(roles) + " for the market " + Text.quote(market) + ".");
    }

    public static Refusal nothingPublished(String market) {
        return new Refusal(
                Kind.NOTHING_PUBLISHED,
                "The market " + Text.quote(market) + " has no published version to build on. Check its name, or publish"
                        + " the whole market first.");
    }

    /** The memory for a large piece of work did not come free in time. */
    public static Refusal busy() {
        return new Refusal(Kind.BUSY, "The service's memory is taken by other large markets. Try again shortly.");
    }

    public Kind kind() {
        return kind;
    }
}
