/** The demo server. {@link dev.linkage.demo.Demo} shows all that an application needs; the rest is plumbing. */
@NullMarked
package dev.linkage.demo;

import org.jspecify.annotations.NullMarked;
