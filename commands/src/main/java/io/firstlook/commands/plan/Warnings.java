package io.firstlook.commands.plan;

import io.firstlook.files.StormInput;
import io.firstlook.files.table.FileContent;
import io.firstlook.files.table.SetAside;
import java.io.PrintWriter;
import java.util.List;

/** Tells the user what was assumed about the files, and which rows were left out. */
public final class Warnings {

    private Warnings() {}

    /** Then refuses a file of which every row was left out. */
    public static void print(StormInput storm, PrintWriter err) {
        print(storm.notes(), storm.ticketsSetAside(), err);
        print(List.of(), storm.crewsSetAside(), err);
        storm.requireUsableRows();
    }

    public static void print(FileContent<?> reading, PrintWriter err) {
        print(reading.notes(), reading.setAside(), err);
    }

    private static void print(List<String> notes, List<SetAside> rows, PrintWriter err) {
        notes.forEach(note -> err.println("note: " + note));
        SetAside.messages(rows).forEach(message -> err.println("set aside: " + message));
    }
}
