// Package judge is the wing for what judges a solver: trials, replay, statistics,
// claims, shrinking, saved cases and child processes.
package judge
