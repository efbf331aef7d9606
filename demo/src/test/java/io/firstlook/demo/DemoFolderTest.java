package io.firstlook.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.firstlook.commands.config.ConfigFile;
import io.firstlook.commands.config.Configuration;
import io.firstlook.demo.tables.OmsTables;
import io.firstlook.oms.OmsSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoFolderTest {
    @TempDir
    Path parent;

    @Test
    void temporaryFoldersLeaveNothingBehind() throws IOException {
        try (var first = DemoFolder.temporaryIn(parent)) {
            Files.writeString(first.log(), "in use");
            DemoFolder.temporaryIn(parent).close();

            assertThat(first.log()).exists();
        }
        assertThat(parent).isEmptyDirectory();
    }

    @Test
    void otherCommandsFindTheStormsZoneInItsConfiguration() throws IOException {
        var zone = ZoneId.of("America/Chicago");
        var oms = OmsSettings.DEFAULTS.withMapping(OmsTables.mappingOf(Set.of(), zone));
        try (var folder = DemoFolder.open(parent)) {
            folder.describe(Configuration.DEFAULTS.withOms(oms));

            assertThat(ConfigFile.read(folder.config()).zone()).isEqualTo(zone);
        }
    }

    @Test
    void usersFilesInTheDataFolderAreLeftAlone() throws IOException {
        Path own = Files.writeString(parent.resolve("temporary"), "notes");

        DemoFolder.open(parent).close();

        assertThat(own).hasContent("notes");
    }

    @Test
    void folderOfAKilledDemoIsSweptButAUsersOwnIsNot() throws IOException {
        Path abandoned = Files.createDirectory(parent.resolve("firstlook-demo-1"));
        Files.createFile(abandoned.resolve("firstlook-temporary"));
        Path own = parent.resolve("firstlook-demo-mine");
        DemoFolder.open(own).close();

        DemoFolder.temporaryIn(parent).close();

        assertThat(abandoned).doesNotExist();
        assertThat(own).exists();
    }

    @Test
    void usersOwnConfigurationIsNeverOverwritten() throws IOException {
        Path own = Files.writeString(parent.resolve("firstlook.yaml"), "planning: {k: 2}");

        assertThatThrownBy(() -> DemoFolder.open(parent)).hasMessageContaining("would overwrite " + own);
    }

    @Test
    void folderThatAllUsersShareIsNotTakenFromThem() throws IOException {
        Files.setAttribute(parent, "unix:mode", 01777);

        assertThatThrownBy(() -> DemoFolder.open(parent)).hasMessageContaining("is shared by all users");
        assertThat(Files.getPosixFilePermissions(parent)).hasSize(9);
    }
}
