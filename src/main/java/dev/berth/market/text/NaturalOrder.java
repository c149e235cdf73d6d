package dev.berth.market.text;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Orders ids as people expect: "s2" before "s10", and without regard to letter case unless nothing else differs. */
public final class NaturalOrder {
    /** Nobody reads a longer list, and sorting it would mean holding it in memory. */
    public static final int MOST_SORTED = 100_000;

    private NaturalOrder() {}

    public static int compare(String one, String other) {
        int first = 0;
        while (first < one.length() && first < other.length() && one.charAt(first) == other.charAt(first)) {
            first++;
        }
        // Most ids first differ within two numbers that have as many digits, and then that digit decides.
        if (isDigit(one, first) && isDigit(other, first) && afterDigits(one, first) == afterDigits(other, first)) {
            return Character.compare(one.charAt(first), other.charAt(first));
        }
        return compareByParts(one, other);
    }

    private static int compareByParts(String one, String other) {
        int i = 0;
        int j = 0;
        while (i < one.length() && j < other.length()) {
            int order;
            if (isDigit(one, i) && isDigit(other, j)) {
                i = afterZeros(one, i);
                j = afterZeros(other, j);
                order = Integer.compare(afterDigits(one, i) - i, afterDigits(other, j) - j);
                while (order == 0 && isDigit(one, i)) {
                    order = Character.compare(one.charAt(i++), other.charAt(j++));
                }
            } else {
                order = Character.compare(
                        Character.toLowerCase(one.charAt(i++)), Character.toLowerCase(other.charAt(j++)));
            }
            if (order != 0) {
                return order;
            }
        }
        int longer = Integer.compare(one.length() - i, other.length() - j);
        return longer != 0 ? longer : one.compareTo(other);
    }

    /** The numbers from 0 to {@code count - 1}, in the order of their ids if there are at most {@link #MOST_SORTED}. */
    public static int[] indexes(int count, IntFunction<String> idOfIndex) {
        if (count > MOST_SORTED) {
            return IntStream.range(0, count).toArray();
        }
        String[] ids = IntStream.range(0, count).mapToObj(idOfIndex).toArray(String[]::new);
        return IntStream.range(0, count)
                .boxed()
                .sorted((one, other) -> compare(ids[one], ids[other]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The same for items, which are gone through once in each pass. */
    public static <T> Iterable<T> sorted(Iterable<T> items, Function<T, String> idOfItem) {
        return () -> {
            Iterator<T> rest = items.iterator();
            List<T> first = new ArrayList<>();
            while (first.size() < MOST_SORTED && rest.hasNext()) {
                first.add(rest.next());
            }
            if (!rest.hasNext()) {
                return sortedList(first, idOfItem).iterator();
            }
            return Stream.concat(
                            first.stream(),
                            Stream.iterate(rest, Iterator::hasNext, same -> same)
                                    .map(Iterator::next))
                    .iterator();
        };
    }

    /**
     * Items mostly come in the order of their ids' characters: s1, s10, s2. Grouping them by length puts such ids in order
     * already, and the sort then only has to confirm it.
     */
    private static <T> List<T> sortedList(List<T> items, Function<T, String> idOfItem) {
        List<List<T>> byLength = new ArrayList<>();
        for (T item : items) {
            int length = idOfItem.apply(item).length();
            while (byLength.size() <= length) {
                byLength.add(new ArrayList<>());
            }
            byLength.get(length).add(item);
        }
        List<T> sorted = new ArrayList<>(items.size());
        byLength.forEach(sorted::addAll);
        sorted.sort((one, other) -> compare(idOfItem.apply(one), idOfItem.apply(other)));
        return sorted;
    }

    private static boolean isDigit(String text, int at) {
        return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
    }

    private static int afterZeros(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) == '0') {
            at++;
        }
        return at;
    }

    private static int afterDigits(String text, int from) {
        int at = from;
        while (isDigit(text, at)) {
            at++;
        }
        return at;
    }
}
