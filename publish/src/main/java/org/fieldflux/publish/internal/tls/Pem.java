package org.fieldflux.publish.internal.tls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fieldflux.core.InputException;

/** Reads PEM files (RFC 7468). No message quotes their content. */
final class Pem {

    private Pem() {}

    static List<Certificate> certificates(Path file) {
        List<Certificate> certificates = new ArrayList<>();
        try {
            for (byte[] block : blocks(file, text(file), "CERTIFICATE")) {
                certificates.add(
                        CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(block)));
            }
        } catch (CertificateException e) {
            throw damaged(file);
        }
        if (certificates.isEmpty()) {
            throw new InputException(file, "holds no certificate. Give a PEM file, with a BEGIN CERTIFICATE line.");
        }
        return certificates;
    }

    /** The key of a certificate whose public key has this algorithm. */
    static PrivateKey key(Path file, String algorithm) {
        String text = text(file);
        List<byte[]> blocks = blocks(file, text, "PRIVATE KEY");
        if (blocks.isEmpty()) {
            throw new InputException(
                    file,
                    text.contains(" PRIVATE KEY-----")
                            ? "holds a key that is encrypted or not in PKCS #8 form. Convert it: openssl pkcs8 -topk8 -nocrypt -in OLD -out NEW"
                            : "holds no key. Give a PEM file, with a BEGIN PRIVATE KEY line.");
        }
        try {
            return KeyFactory.getInstance(algorithm).generatePrivate(new PKCS8EncodedKeySpec(blocks.get(0)));
        } catch (GeneralSecurityException e) {
            throw new InputException(
                    file,
                    "is not the " + algorithm + " key that certificate_file needs. Give the key that belongs to it.");
        }
    }

    private static List<byte[]> blocks(Path file, String text, String label) {
        Matcher found = Pattern.compile("-----BEGIN " + label + "-----([^-]*)(-----END)?")
                .matcher(text);
        List<byte[]> blocks = new ArrayList<>();
        while (found.find()) {
            if (found.group(2) == null) {
                throw damaged(file);
            }
            try {
                blocks.add(Base64.getMimeDecoder().decode(found.group(1)));
            } catch (IllegalArgumentException e) {
                throw damaged(file);
            }
        }
        return blocks;
    }

    private static InputException damaged(Path file) {
        return new InputException(file, "is cut off or damaged. Copy it again.");
    }

    private static String text(Path file) {
        try {
            // All that counts is ASCII, which UTF-16 only pads with zero bytes.
            return new String(Files.readAllBytes(file), ISO_8859_1).replace("\0", "");
        } catch (IOException e) {
            throw new InputException(file, "cannot be read. Check that it exists and that this user may read it.");
        }
    }
}
