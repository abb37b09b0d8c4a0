// Package files is the wing for bytes in and out: unpacking, encodings, output that
// appears whole or not at all, and the spelling of ids and certificates.
package files
