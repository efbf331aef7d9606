package io.firstlook.approval.api.damage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Puts into a JPEG file what cameras and editors do. */
public final class Jpegs {
    private Jpegs() {}

    /** With these segments right after its first marker. */
    public static byte[] with(byte[] jpeg, byte[]... segments) {
        return insert(jpeg, 2, segments);
    }

    /** It names the camera, says how that was held, and points to a latitude. */
    public static byte[] exif(ByteOrder order, int orientation) {
        ByteBuffer tiff = ByteBuffer.allocate(68).order(order);
        tiff.put((order == ByteOrder.BIG_ENDIAN ? "MM" : "II").getBytes(ISO_8859_1));
        tiff.putShort((short) 42).putInt(8).putShort((short) 3);
        field(tiff, 0x010F, 2, 4).put("Cam\0".getBytes(ISO_8859_1));
        field(tiff, 0x0112, 3, 1).putShort((short) orientation).putShort((short) 0);
        field(tiff, 0x8825, 4, 1).putInt(50);
        tiff.putInt(0).putShort((short) 1);
        field(tiff, 0x0001, 2, 2).put("N\0\0\0".getBytes(ISO_8859_1));
        return segment(0xE1, "Exif\0\0" + new String(tiff.array(), ISO_8859_1));
    }

    static byte[] segment(int marker, String content) {
        return ByteBuffer.allocate(4 + content.length())
                .put((byte) 0xFF)
                .put((byte) marker)
                .putShort((short) (2 + content.length()))
                .put(content.getBytes(ISO_8859_1))
                .array();
    }

    static byte[] insert(byte[] jpeg, int at, byte[]... parts) {
        var whole = new ByteArrayOutputStream();
        whole.write(jpeg, 0, at);
        for (byte[] part : parts) {
            whole.writeBytes(part);
        }
        whole.write(jpeg, at, jpeg.length - at);
        return whole.toByteArray();
    }

    private static ByteBuffer field(ByteBuffer tiff, int tag, int type, int count) {
        return tiff.putShort((short) tag).putShort((short) type).putInt(count);
    }
}
