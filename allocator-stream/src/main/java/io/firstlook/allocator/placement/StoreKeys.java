package io.firstlook.allocator.placement;

/** A key in the allocators' store is the AWC's id, a tab, and the key of the entry. An AWC's id has no tab. */
public final class StoreKeys {
    private StoreKeys() {}

    public static String prefixOf(String awc) {
        return awc + '\t';
    }

    public static String awcOf(String key) {
        return key.substring(0, key.indexOf('\t'));
    }
}
