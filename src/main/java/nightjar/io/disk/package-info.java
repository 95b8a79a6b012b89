/**
 * What every reader and writer shares: file endings, and writing whole. Internal: may change
 * freely.
 */
package nightjar.io.disk;
