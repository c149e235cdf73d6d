/**
 * Who a caller is and what they may do: the roles, the static token and the switch for OIDC. It uses
 * {@code service.runtime} alone. Internal.
 */
@NullMarked
package dev.berth.service.access;

import org.jspecify.annotations.NullMarked;
