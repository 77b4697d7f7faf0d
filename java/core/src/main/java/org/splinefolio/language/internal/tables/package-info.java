/** One reader for each table of a model file. */
package org.splinefolio.language.internal.tables;
