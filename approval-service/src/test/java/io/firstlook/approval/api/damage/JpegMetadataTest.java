package io.firstlook.approval.api.damage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.firstlook.approval.http.Problem;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

class JpegMetadataTest {
    private static final byte[] COMMENT = Jpegs.segment(0xFE, "Taken at 12 Elm St");

    @ParameterizedTest
    @CsvSource({"false, 0", "false, 1", "true, 0"})
    void pictureStaysByteForByteAndMetadataGoesWhereverItIs(boolean progressive, int restartInterval)
            throws IOException {
        byte[] plain = noise(progressive, restartInterval);
        byte[] second = Jpegs.with(plain, Jpegs.exif(ByteOrder.BIG_ENDIAN, 6));
        byte[] tagged = Jpegs.insert(plain, plain.length, second);
        tagged = Jpegs.insert(tagged, plain.length - 2, COMMENT);
        tagged = Jpegs.with(
                tagged,
                Jpegs.exif(ByteOrder.LITTLE_ENDIAN, 1),
                Jpegs.segment(0xE0, "JFXX\0\u0010" + new String(second, ISO_8859_1)),
                Jpegs.segment(0xE1, "http://ns.adobe.com/xap/1.0/\0<exif:GPSLatitude>42,55N</exif:GPSLatitude>"),
                Jpegs.segment(0xE1, "Exif\0\0MM"),
                Jpegs.segment(0xE1, "Exif\0\0MM\0*\0\0\0\b\0\7cut short"),
                Jpegs.segment(0xE2, "ICC_PROFILE\0Cam"),
                Jpegs.segment(0xED, "Photoshop 3.0\0Keene"),
                new byte[] {(byte) 0xFF, (byte) 0xFF},
                COMMENT);

        assertThat(JpegMetadata.removeFrom(plain)).isEqualTo(plain);
        assertThat(JpegMetadata.removeFrom(tagged)).isEqualTo(plain);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 6, 8})
    void photoThatWasTakenSidewaysStillSaysWhichWayIsUp(int orientation) throws IOException {
        byte[] plain = noise(false, 0);
        byte[] onlyThat = HexFormat.of()
                .parseHex("ffe100224578696600004d4d002a0000000800010112000300000001000" + orientation + "000000000000");

        for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
            assertThat(JpegMetadata.removeFrom(Jpegs.with(plain, Jpegs.exif(order, orientation))))
                    .isEqualTo(Jpegs.with(plain, onlyThat));
        }
    }

    @Test
    void adobesColourModelStays() throws IOException {
        byte[] photo = Jpegs.with(noise(false, 0), Jpegs.segment(0xEE, "Adobe\0d\0\0\0\0\1"));

        assertThat(JpegMetadata.removeFrom(photo)).isEqualTo(photo);
    }

    @Test
    void smallFileThatUnfoldsToAHugePictureIsRefused() throws IOException {
        byte[] photo = noise(false, 0);
        int size = new String(photo, ISO_8859_1).indexOf("\u00ff\u00c0") + 5;
        ByteBuffer.wrap(photo).putChar(size, (char) 5_000).putChar(size + 2, (char) 5_000);
        assertThat(JpegMetadata.removeFrom(photo)).isEqualTo(photo);

        ByteBuffer.wrap(photo).putChar(size, (char) 65_535).putChar(size + 2, (char) 65_535);

        assertThatThrownBy(() -> JpegMetadata.removeFrom(photo)).hasMessageContaining("over 25 megapixels");
    }

    @Test
    void fileThatIsCutShortAnywhereOrHasNoPictureIsRefused() throws IOException {
        byte[] photo = Jpegs.with(noise(false, 0), Jpegs.exif(ByteOrder.BIG_ENDIAN, 6));

        for (int length = 2; length < photo.length; length++) {
            byte[] part = Arrays.copyOf(photo, length);
            assertThatThrownBy(() -> JpegMetadata.removeFrom(part))
                    .isInstanceOf(Problem.class)
                    .hasMessageContaining("cut short");
        }
        assertThatThrownBy(() -> JpegMetadata.removeFrom(HexFormat.of().parseHex("ffd8ffd9")))
                .hasMessageContaining("no picture");
    }

    private static byte[] noise(boolean progressive, int restartInterval) throws IOException {
        var image = new BufferedImage(48, 32, BufferedImage.TYPE_INT_RGB);
        image.setRGB(0, 0, 48, 32, new Random(1).ints(48 * 32).toArray(), 0, 48);
        ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
        ImageWriteParam how = writer.getDefaultWriteParam();
        how.setProgressiveMode(progressive ? ImageWriteParam.MODE_DEFAULT : ImageWriteParam.MODE_DISABLED);
        IIOMetadata segments = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), how);
        if (restartInterval > 0) {
            var tree = (Element) segments.getAsTree(segments.getNativeMetadataFormatName());
            var restarts = new IIOMetadataNode("dri");
            restarts.setAttribute("interval", Integer.toString(restartInterval));
            tree.getLastChild().insertBefore(restarts, tree.getLastChild().getFirstChild());
            segments.setFromTree(segments.getNativeMetadataFormatName(), tree);
        }
        var bytes = new ByteArrayOutputStream();
        try (var out = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, segments), how);
        }
        return bytes.toByteArray();
    }
}
