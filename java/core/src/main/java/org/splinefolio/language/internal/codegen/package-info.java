/** Expressions as bytecode. */
package org.splinefolio.language.internal.codegen;
