// Package judge is the wing for what judges a solver: trials, replay, statistics,
// claims, shrinking, saved cases, child processes and the outline of the paper.
package judge
