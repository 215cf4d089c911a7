/** Certificates and keys from PEM files, and TLS failures in words. */
@NullMarked
package org.fieldflux.publish.internal.tls;

import org.jspecify.annotations.NullMarked;
