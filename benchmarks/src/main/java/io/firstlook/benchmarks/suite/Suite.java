package io.firstlook.benchmarks.suite;

import java.io.IOException;
import java.io.PrintStream;

/** A set of measurements that prints its own table. */
public interface Suite {
    void run(PrintStream out) throws IOException;
}
