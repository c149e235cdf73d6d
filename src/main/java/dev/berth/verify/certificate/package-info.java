/**
 * Certificates, and their checker. A certificate splits a claim into cases, and the checker follows two sets of rules in
 * each until they contradict each other; it does no search. It uses {@code market} and {@code verify} alone. Read {@link
 * dev.berth.verify.certificate.CertificateChecker} first, then {@code Facts}, {@code ApplicantRules} and {@code LimitRules}.
 */
@NullMarked
package dev.berth.verify.certificate;

import org.jspecify.annotations.NullMarked;
