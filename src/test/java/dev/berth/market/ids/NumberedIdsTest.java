package dev.berth.market.ids;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumberedIdsTest {
    private static final List<String> LOOKALIKES = List.of(
            "s%d",
            "s0%d",
            "s%04d",
            "s%05d",
            "S%d",
            "%d",
            "%04d",
            "s%d ",
            "s-%d",
            "ss%d",
            "s%d:",
            "s%d/",
            "s4294967%03d",
            "s1%09d",
            "s");

    /** Two people with one handle would be merged without a word. */
    @ParameterizedTest
    @ValueSource(strings = {"s%d", "s%04d", "%d", "s1%09d", "s%dx"})
    void idsThatOnlyLookAlikeKeepHandlesOfTheirOwn(String usual) {
        Random random = new Random(1);
        IdTable table = new IdTable();
        Map<String, Integer> expected = new HashMap<>();
        for (int step = 0; step < 40_000; step++) {
            String form =
                    step < 1000 || random.nextBoolean() ? usual : LOOKALIKES.get(random.nextInt(LOOKALIKES.size()));
            String id = form.formatted(random.nextInt(1200));
            byte[] text = ("9" + id + "9").getBytes(UTF_8);
            IdRun run = new IdRun();
            run.startIn(text);
            run.offer(1, text.length - 1);
            if (random.nextBoolean()) {
                table.intern(run);
            } else {
                run.handles[0] = table.intern(text, 1, text.length - 1);
            }

            expected.putIfAbsent(id, expected.size());
            assertThat(run.handles[0]).as(id).isEqualTo(expected.get(id));
        }
    }
}
