package io.firstlook.approval.http;

import java.nio.file.Path;

/**
 * The server's certificate.
 *
 * @param keyStore a PKCS #12 file with the key and its chain
 */
public record TlsSettings(Path keyStore, String password) {
    public TlsSettings {
        Require.given(keyStore, "tls needs a key store: a PKCS #12 file");
        Require.given(password, "tls needs the key store's password");
    }

    @Override
    public String toString() {
        return "TlsSettings[keyStore=" + keyStore + "]";
    }
}
