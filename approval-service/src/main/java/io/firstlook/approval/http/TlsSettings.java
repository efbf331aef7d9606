package io.firstlook.approval.http;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;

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

    KeyStore open() {
        try {
            return KeyStore.getInstance(keyStore.toFile(), password.toCharArray());
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            // Without its cause, whose message would be shown in place of this one.
            throw new IllegalStateException("the key store " + keyStore + " cannot be opened (" + e.getMessage() + ")");
        }
    }

    @Override
    public String toString() {
        return "TlsSettings[keyStore=" + keyStore + "]";
    }
}
