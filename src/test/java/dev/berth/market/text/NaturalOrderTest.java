package dev.berth.market.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NaturalOrderTest {
    @Test
    void numbersCountByValueWhateverTheLengthOfTheirIds() {
        List<String> expected = List.of("2", "10", "abigail", "S1", "s01", "s1", "s002", "s9", "s10", "s10b", "zo");
        List<String> ids = new ArrayList<>(expected);
        for (int seed = 0; seed < 20; seed++) {
            Collections.shuffle(ids, new Random(seed));
            assertThat(NaturalOrder.sorted(ids, id -> id)).containsExactlyElementsOf(expected);
        }
    }
}
