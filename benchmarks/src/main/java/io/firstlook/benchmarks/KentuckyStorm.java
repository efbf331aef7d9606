package io.firstlook.benchmarks;

import io.firstlook.files.StormInput;

/** The largest of the real storms. */
public final class KentuckyStorm {
    private KentuckyStorm() {}

    public static StormInput read() {
        return RealStorms.read("kentucky");
    }
}
