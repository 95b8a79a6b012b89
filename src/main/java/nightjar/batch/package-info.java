/** Running a command over files and folders. Internal: may change freely. */
package nightjar.batch;
