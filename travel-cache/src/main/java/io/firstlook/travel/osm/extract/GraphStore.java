package io.firstlook.travel.osm.extract;

import static java.util.Objects.requireNonNullElse;

import com.graphhopper.GraphHopper;
import com.graphhopper.util.Helper;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Consumer;
import javax.xml.stream.XMLStreamException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The folder of imported graphs. A graph is named for its file's contents, and appears whole or not at all. */
public final class GraphStore {
    private static final Logger LOG = LoggerFactory.getLogger(GraphStore.class);

    private final Path folder;
    private final Consumer<String> progress;

    public GraphStore(Path folder, Consumer<String> progress) {
        this.folder = folder;
        this.progress = progress;
    }

    /** Throws {@link IllegalArgumentException}, in words for the user, if the file or the folder cannot be used. */
    public GraphHopper open(Path roads) {
        Path kept = folder.resolve(digestOf(roads) + "-" + TruckProfile.FORMAT);
        return load(kept).orElseGet(() -> {
            importInto(kept, roads);
            return load(kept).orElseThrow(() -> unusableFolder(new IOException("the new graph cannot be read back")));
        });
    }

    private Optional<GraphHopper> load(Path kept) {
        if (!Files.isDirectory(kept)) {
            return Optional.empty();
        }
        GraphHopper graph = new TruckProfile(kept, progress).setAllowWrites(false);
        try {
            if (graph.load()) {
                return Optional.of(graph);
            }
        } catch (RuntimeException damaged) {
            LOG.warn("The road graph in {} is damaged, and is imported again: {}", kept, damaged.getMessage());
        }
        Helper.removeDir(kept.toFile());
        return Optional.empty();
    }

    private void importInto(Path kept, Path roads) {
        Path draft;
        try {
            draft = Files.createTempDirectory(Files.createDirectories(folder), "importing-");
        } catch (IOException e) {
            throw unusableFolder(e);
        }
        try {
            progress.accept("Importing " + roads.getFileName() + ". This is done once; the graph is kept in " + folder);
            read(roads, draft);
            Files.move(draft, kept, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            // Another process may have finished the same import first.
            if (!Files.isDirectory(kept)) {
                throw unusableFolder(e);
            }
        } finally {
            Helper.removeDir(draft.toFile());
        }
    }

    private void read(Path roads, Path draft) {
        try {
            importSortingIfNeedBe(roads, draft);
        } catch (RuntimeException | IOException | XMLStreamException e) {
            throw unreadable(roads, e);
        }
    }

    public static IllegalArgumentException unreadable(Path roads, Exception cause) {
        return new IllegalArgumentException(
                roads + " cannot be read as OpenStreetMap roads ("
                        + firstCause(cause).replace('\n', ' ')
                        + "). Give a whole .osm.pbf extract that has roads in it, sorted as by `osmium sort`",
                cause);
    }

    private void importSortingIfNeedBe(Path roads, Path draft) throws IOException, XMLStreamException {
        try {
            new TruckProfile(draft, progress).setOSMFile(roads.toString()).importAndClose();
        } catch (RuntimeException refusal) {
            if (!OsmXmlSorter.canRead(roads)) {
                throw refusal;
            }
            progress.accept("Sorting " + roads.getFileName());
            Path sorted = draft.resolve("sorted.osm");
            OsmXmlSorter.sort(roads, sorted);
            new TruckProfile(draft, progress).setOSMFile(sorted.toString()).importAndClose();
            Files.delete(sorted);
        }
    }

    private static String firstCause(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause != null ? firstCause(cause) : requireNonNullElse(failure.getMessage(), "it ends too soon");
    }

    public static String digestOf(Path roads) {
        if (!Files.isRegularFile(roads)) {
            throw new IllegalArgumentException("there is no road file at " + roads + "; give an .osm.pbf extract");
        }
        try (var bytes = new DigestInputStream(Files.newInputStream(roads), MessageDigest.getInstance("SHA-256"))) {
            bytes.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(bytes.getMessageDigest().digest(), 0, 12);
        } catch (IOException e) {
            throw new IllegalArgumentException(roads + " cannot be read (" + e + "); check its permissions", e);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    private IllegalArgumentException unusableFolder(IOException cause) {
        return new IllegalArgumentException(
                "road graphs cannot be kept in " + folder + " (" + cause
                        + "); name another folder in travel.osm.graphs",
                cause);
    }
}
