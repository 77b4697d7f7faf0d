/** From text to syntax trees. */
package org.splinefolio.language.internal.syntax;
