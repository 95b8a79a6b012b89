/**
 * The visual perception model of Li, Guo, Mei, Shang, Gao, Shu and Wang. Internal: may change
 * freely.
 */
package nightjar.method.perception;
