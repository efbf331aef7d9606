package io.firstlook.system;

import io.firstlook.cli.Firstlook;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** What a run of the command printed, and its exit status. */
public record Outcome(int status, String out, String err) {
    public static Outcome of(Object... args) {
        var out = new StringWriter();
        var err = new StringWriter();
        int status = Firstlook.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        return new Outcome(status, out.toString(), err.toString());
    }
}
