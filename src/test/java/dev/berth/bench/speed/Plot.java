package dev.berth.bench.speed;

import com.google.errorprone.annotations.FormatMethod;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;

/** Berth's and the peer's seconds against the count of agents, on logarithmic axes, as SVG. */
final class Plot {
    private static final int WIDTH = 720;
    private static final int HEIGHT = 420;
    private static final int LEFT = 70;
    private static final int RIGHT = 540;
    private static final int TOP = 60;
    private static final int BOTTOM = 360;
    /** Keeps the first and the last point, with their labels, off the edges. */
    private static final int INSET = 30;

    private final int[] agents;
    private final double[] berths;
    private final double[] peers;
    private final int lowestPower;
    private final int highestPower;
    private final StringBuilder svg = new StringBuilder();

    Plot(int[] agents, double[] berths, double[] peers) {
        this.agents = agents;
        this.berths = berths;
        this.peers = peers;
        double[] all = DoubleStream.concat(Arrays.stream(berths), Arrays.stream(peers))
                .sorted()
                .toArray();
        lowestPower = (int) Math.floor(Math.log10(all[0]));
        highestPower = (int) Math.floor(Math.log10(all[all.length - 1])) + 1;
    }

    String svg() {
        String title = "Whole process, file in and file out, verified";
        line(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d %2$d' role='img'"
                        + " font-family='sans-serif' font-size='13'>",
                WIDTH, HEIGHT);
        line("<title>%s</title>", title);
        line("<rect width='100%%' height='100%%' fill='white'/>");
        line("<text x='%d' y='32' font-size='16' font-weight='bold'>%s</text>", LEFT, title);
        axes();
        series(Peer.NAME, "#b3541e", peers, berths);
        series("Berth", "#14539a", berths, peers);
        line("</svg>");
        return svg.toString();
    }

    private void axes() {
        for (int power = lowestPower; power <= highestPower; power++) {
            double y = y(Math.pow(10, power));
            line("<path d='M%d %.1fH%d' stroke='#ddd'/>", LEFT, y, RIGHT);
            label(
                    LEFT - 8,
                    y + 4,
                    "end",
                    "#444",
                    BigDecimal.ONE.scaleByPowerOfTen(power).toPlainString() + " s");
        }
        for (int count : agents) {
            line("<path d='M%.1f %dV%d' stroke='#eee'/>", x(count), TOP, BOTTOM);
            label(x(count), BOTTOM + 22, "middle", "#444", Comparison.whole(count));
        }
        label((LEFT + RIGHT) / 2.0, BOTTOM + 46, "middle", "#444", "Agents of size 1, with 10 choices each");
    }

    /** Each point's figure stands on the side that faces away from the other series. */
    private void series(String name, String colour, double[] seconds, double[] others) {
        StringJoiner points = new StringJoiner(" ");
        for (int point = 0; point < agents.length; point++) {
            double x = x(agents[point]);
            double y = y(seconds[point]);
            boolean above = seconds[point] > others[point];
            points.add(String.format(Locale.ROOT, "%.1f,%.1f", x, y));
            line("<circle cx='%.1f' cy='%.1f' r='4' fill='%s'/>", x, y, colour);
            label(x, y + (above ? -13 : 23), "middle", colour, Comparison.time(seconds[point]));
        }
        line("<polyline points='%s' fill='none' stroke='%s' stroke-width='2'/>", points, colour);
        label(RIGHT + 8, y(seconds[agents.length - 1]) + 4, "start", colour, name);
    }

    private double x(int count) {
        double share = Math.log((double) count / agents[0]) / Math.log((double) agents[agents.length - 1] / agents[0]);
        return LEFT + INSET + share * (RIGHT - LEFT - 2 * INSET);
    }

    private double y(double seconds) {
        return BOTTOM - (Math.log10(seconds) - lowestPower) / (highestPower - lowestPower) * (BOTTOM - TOP);
    }

    private void label(double x, double y, String anchor, String colour, String text) {
        line("<text x='%.1f' y='%.1f' text-anchor='%s' fill='%s'>%s</text>", x, y, anchor, colour, text);
    }

    @FormatMethod
    private void line(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
