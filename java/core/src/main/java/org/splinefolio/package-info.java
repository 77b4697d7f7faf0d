/** The facade: problems, solutions and the options of a run. This is the stable API. */
package org.splinefolio;
