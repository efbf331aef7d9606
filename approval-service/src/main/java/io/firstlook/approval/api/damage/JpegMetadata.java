package io.firstlook.approval.api.damage;

import io.firstlook.approval.http.Problem;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.Set;

/**
 * Takes out of a JPEG file all but the picture and which way is up. It copies segments and decodes none, since encoding every
 * crew's photos again would cost the planner its CPU, and the photos their detail.
 */
final class JpegMetadata {
    /** A small file can unfold to gigabytes in the browser that shows it. */
    private static final long MOST_MEGAPIXELS = 25;

    private static final int START = 0xD8;
    private static final int END = 0xD9;
    private static final int SCAN = 0xDA;
    private static final int JFIF = 0xE0;
    private static final int EXIF = 0xE1;
    private static final int ADOBE = 0xEE;

    /** Those that browsers show: baseline, extended and progressive. */
    private static final Set<Integer> FRAMES = Set.of(0xC0, 0xC1, 0xC2);

    /** Huffman tables, quantisation tables and the restart interval. */
    private static final Set<Integer> TABLES = Set.of(0xC4, 0xDB, 0xDD);

    private static final int FIELD_BYTES = 12;
    private static final short ORIENTATION = 0x0112;
    private static final String EXIF_WITH_ORIENTATION =
            "ffe10022457869660000" + "4d4d002a000000080001" + "0112000300000001%04x0000" + "00000000";

    private JpegMetadata() {}

    /** Throws a {@link Problem} that names what is wrong with the file. */
    static byte[] removeFrom(byte[] jpeg) {
        if (jpeg.length < 2 || jpeg[0] != (byte) 0xFF || jpeg[1] != (byte) START) {
            throw Problem.badRequest("The photo is not a JPEG file");
        }
        try {
            return pictureIn(jpeg);
        } catch (IndexOutOfBoundsException e) {
            throw Problem.badRequest("The photo is cut short or damaged");
        }
    }

    /** What follows the end is left too: phones put further pictures there, with metadata of their own. */
    private static byte[] pictureIn(byte[] jpeg) {
        ByteBuffer file = ByteBuffer.wrap(jpeg);
        var kept = new ByteArrayOutputStream(jpeg.length);
        kept.write(jpeg, 0, 2);
        long pixels = 0;
        int at = markerFrom(file, 2);
        for (int marker = codeAt(file, at); marker != END; marker = codeAt(file, at)) {
            ByteBuffer content = file.slice(at + 4, file.getChar(at + 2) - 2);
            int end = at + 4 + content.limit();
            int next = markerFrom(file, end);
            if (FRAMES.contains(marker)) {
                pixels += (long) content.getChar(1) * content.getChar(3);
            }
            if (marker == EXIF) {
                kept.writeBytes(orientationIn(content));
            } else if (marker == SCAN) {
                kept.write(jpeg, at, next - at);
            } else if (FRAMES.contains(marker) || TABLES.contains(marker) || isColourModel(marker, content)) {
                kept.write(jpeg, at, end - at);
            }
            at = next;
        }
        if (pixels == 0) {
            throw Problem.badRequest("The photo has no picture that a browser can show");
        } else if (pixels > MOST_MEGAPIXELS * 1_000_000) {
            throw Problem.badRequest("The photo has over " + MOST_MEGAPIXELS + " megapixels; make it smaller");
        }
        kept.write(jpeg, at, 2);
        return kept.toByteArray();
    }

    /** Passes over a scan's data, in which 0xFF is followed by 0 or by a restart, and over any padding. */
    private static int markerFrom(ByteBuffer file, int start) {
        for (int at = start; ; at++) {
            int code = codeAt(file, at);
            if (file.get(at) == (byte) 0xFF && code != 0 && code != 0xFF && (code < 0xD0 || code > 0xD7)) {
                return at;
            }
        }
    }

    private static int codeAt(ByteBuffer file, int marker) {
        return Byte.toUnsignedInt(file.get(marker + 1));
    }

    /** At these lengths they have no room for a thumbnail. */
    private static boolean isColourModel(int marker, ByteBuffer content) {
        return (marker == JFIF && content.limit() == 14) || (marker == ADOBE && content.limit() == 12);
    }

    /** A segment with that alone. It is empty for an upright picture, for damaged Exif, and for XMP, which has the same marker. */
    private static byte[] orientationIn(ByteBuffer exif) {
        if (exif.limit() < 16) {
            return new byte[0];
        }
        ByteBuffer tiff = exif.slice(6, exif.limit() - 6);
        tiff.order(tiff.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        int directory = tiff.getInt(4);
        int room = directory < 0 ? 0 : (tiff.limit() - directory - 2) / FIELD_BYTES;
        for (int index = 0; index < room && index < tiff.getChar(directory); index++) {
            int field = directory + 2 + FIELD_BYTES * index;
            int value = tiff.getShort(field + 8);
            if (tiff.getShort(field) == ORIENTATION && value >= 2 && value <= 8) {
                return HexFormat.of().parseHex(EXIF_WITH_ORIENTATION.formatted(value));
            }
        }
        return new byte[0];
    }
}
