package dev.berth.format.text;

import dev.berth.format.source.TextFile;
import dev.berth.market.Findings;
import dev.berth.market.Instance;
import dev.berth.market.Limits;
import dev.berth.market.Side;
import dev.berth.market.build.InstanceBuilder;
import dev.berth.market.build.ListsBuilder;
import dev.berth.market.build.Roster;
import dev.berth.market.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** Reads the text of the GraphMatching tools. Partition A is the agents and partition B the hospitals. */
public final class GraphMatching {
    private static final List<String> PARTITIONS = List.of("@PartitionA", "@PartitionB");
    private static final List<String> LISTS = List.of("@PreferenceListsA", "@PreferenceListsB");

    private final Tokens tokens;
    private final Findings findings;
    private final InstanceBuilder builder;

    private GraphMatching(Tokens tokens, Limits limits, Findings findings) {
        this.tokens = tokens;
        this.findings = findings;
        this.builder = new InstanceBuilder(limits, tokens, findings);
    }

    /** Whether text that starts with this line, comments aside, is in this format. */
    public static boolean startsWith(String line) {
        return line.startsWith("@Partition") || line.startsWith("@PreferenceLists");
    }

    public static Instance read(TextFile file, Limits limits, Findings findings) throws IOException {
        try (InputStream in = file.utf8()) {
            return new GraphMatching(new Tokens(in, file.name(), findings), limits, findings).read();
        }
    }

    private Instance read() throws IOException {
        for (List<String> left = new ArrayList<>(PARTITIONS); !left.isEmpty(); endSection()) {
            partition(startSection(left));
        }
        for (List<String> left = new ArrayList<>(LISTS); !left.isEmpty(); endSection()) {
            Side side = startSection(left);
            while (isId()) {
                list(side);
            }
        }
        if (tokens.kind() != Tokens.END) {
            throw tokens.expected("the end of the file");
        }
        builder.hospitalLists().endMissing(builder.hospitals());
        return builder.build();
    }

    private Side startSection(List<String> left) throws IOException {
        if (tokens.kind() != Tokens.WORD || !left.remove(tokens.word())) {
            throw tokens.expected(Text.choices(left));
        }
        return tokens.take("a section").endsWith("A") ? Side.AGENT : Side.HOSPITAL;
    }

    private void endSection() throws IOException {
        if (tokens.kind() != Tokens.WORD || !tokens.word().equals("@End")) {
            throw tokens.expected("\"@End\"");
        }
        tokens.next();
    }

    private boolean isId() {
        return tokens.kind() == Tokens.WORD && !tokens.isWordStartingWith('@');
    }

    private void partition(Side side) throws IOException {
        if (tokens.isWordStartingWith('@')) {
            return;
        }
        while (isId()) {
            member(side);
            if (!tokens.accept(',')) {
                break;
            }
        }
        tokens.expect(';');
    }

    private void member(Side side) throws IOException {
        if (tokens.declareBeforeComma(builder.roster(side))) {
            return;
        }
        int line = tokens.line();
        String id = tokens.take("an id");
        if (!tokens.accept('(')) {
            builder.roster(side).declare(id, 1, line);
            return;
        }
        String upper = tokens.take("a quota");
        if (tokens.accept(',')) {
            if (!upper.matches("0+")) {
                refuseQuota(
                        id, "the lower quota " + Text.quote(upper) + ". Berth has no lower quotas: make it 0.", line);
            }
            upper = tokens.take("an upper quota");
        }
        tokens.expect(')');
        if (side == Side.AGENT && !upper.equals("1")) {
            refuseQuota(
                    id,
                    "the quota " + Text.quote(upper) + ", which counts the places that it may get and is not a size."
                            + " Make it 1; for sizes, use JSON or tables.",
                    line);
        }
        builder.roster(side).declare(id, side == Side.AGENT ? "1" : upper, line);
    }

    private void refuseQuota(String id, String quota, int line) {
        findings.refuse("unsupported-feature", Text.quote(id) + " has " + quota, tokens.where(line));
    }

    private void list(Side side) throws IOException {
        Roster owners = builder.roster(side);
        ListsBuilder lists = builder.lists(side);
        int line = tokens.line();
        int owner = tokens.mentionIn(owners);
        if (!owners.isDeclared(owner)) {
            owners.refuseUnknown(owner, tokens.where(line));
        } else if (lists.has(owner)) {
            findings.refuse("duplicate-id", owners.quote(owner) + " has a list already. Keep one.", tokens.where(line));
        }
        tokens.next();
        tokens.expect(':');
        entries(lists);
        lists.end(owner, line);
    }

    private void entries(ListsBuilder lists) throws IOException {
        while (!tokens.accept(';')) {
            if (tokens.addRunTo(lists)) {
                continue;
            }
            if (tokens.accept('(')) {
                entry(lists, false);
                while (tokens.accept(',')) {
                    entry(lists, true);
                }
                tokens.expect(')');
            } else {
                entry(lists, false);
            }
            if (!tokens.accept(',') && tokens.kind() != ';') {
                throw tokens.expected(Text.choices(List.of(",", ";")));
            }
        }
    }

    private void entry(ListsBuilder lists, boolean tied) throws IOException {
        if (!isId()) {
            throw tokens.expected("an id");
        }
        tokens.addTo(lists, tied);
    }
}
