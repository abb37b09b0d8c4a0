// Package search is the wing for untrusted improvement of solutions: greedy, polish
// and local search. Package lp checks whatever they find.
package search
