package dev.berth.verify.certificate;

import dev.berth.market.Ties;
import java.util.List;

/**
 * A proof of one claim about one market. It has numbers only, and names nobody.
 *
 * @param market the {@link Fingerprint} of the market after its lottery
 */
public record Certificate(String market, String seed, Ties ties, Assertion claim, List<ProofStep> steps) {
    public Certificate {
        steps = List.copyOf(steps);
    }
}
