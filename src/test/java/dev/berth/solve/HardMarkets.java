package dev.berth.solve;

import dev.berth.verify.RandomMarkets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Small seeded markets in the text form of {@link Markets}, drawn so that many have no stable matching. */
public final class HardMarkets {
    private HardMarkets() {}

    /** In turn: a plain random market, one grown around a market without a stable matching, and one of large sizes. */
    public static String text(long seed) {
        Random random = RandomMarkets.random(seed);
        return switch ((int) (seed % 4)) {
            case 0 -> RandomMarkets.smallText(seed);
            case 1 -> RandomMarkets.text(random, 5 + random.nextInt(3), 2 + random.nextInt(2), 150, 0);
            default -> aroundOddCycles(random, seed % 4 == 2 ? 1 : 40);
        };
    }

    /** The paper's three agents without a stable matching, once or twice, with further agents and pairs mixed in. */
    private static String aroundOddCycles(Random random, int scale) {
        int cycles = random.nextInt(3) == 0 ? 2 : 1;
        List<Row> agents = new ArrayList<>();
        List<Row> hospitals = new ArrayList<>();
        for (int cycle = 0; cycle < cycles; cycle++) {
            int a = 3 * cycle;
            int h = 2 * cycle;
            agents.addAll(List.of(
                    Row.of(scale, h + 1, h),
                    Row.of(scale, h, h + 1),
                    Row.of(2 * scale - random.nextInt(scale), h + 1)));
            hospitals.addAll(List.of(Row.of(scale, a, a + 1), Row.of(2 * scale, a + 1, a + 2, a)));
        }
        for (int extra = random.nextInt(cycles == 1 ? 5 : 2); extra > 0; extra--) {
            agents.add(Row.of(1 + random.nextInt(3 * scale)));
        }
        hospitals.add(Row.of(1 + random.nextInt(4 * scale)));
        for (int extra = random.nextInt(10); extra > 0; extra--) {
            int agent = random.nextInt(agents.size());
            int hospital = random.nextInt(hospitals.size());
            if (!agents.get(agent).list.contains(hospital)) {
                agents.get(agent).insert(hospital, random);
                hospitals.get(hospital).insert(agent, random);
            }
        }
        return rows(agents, "a", " h") + " | " + rows(hospitals, "h", " a");
    }

    private static String rows(List<Row> rows, String prefix, String entryPrefix) {
        return IntStream.range(0, rows.size())
                .mapToObj(i -> prefix + i + "*" + rows.get(i).amount + ":"
                        + rows.get(i).list.stream()
                                .map(entry -> entryPrefix + entry)
                                .collect(Collectors.joining()))
                .collect(Collectors.joining("; "));
    }

    private record Row(int amount, List<Integer> list) {
        static Row of(int amount, Integer... list) {
            return new Row(amount, new ArrayList<>(List.of(list)));
        }

        void insert(int entry, Random random) {
            list.add(random.nextInt(list.size() + 1), entry);
        }
    }
}
