/**
 * Puts a period without stages to the searches, and reads off its decisions and their gradients.
 */
package org.splinefolio.bellman.internal.decide;
