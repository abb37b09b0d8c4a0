// Package threaded measures what `setcover fuzz` catches in real parallel code. The folder src
// holds an implementation of Algorithms 1, 2 and 4 in C++ with threads, which shares nothing with
// the rest of the project. Its bugs are chosen at run time, and act only in loops over at least
// a cut-off of items. The tests compile it, show which bugs matter, and score a setcover binary.
//
//	go test ./internal/dev/threaded -v -run Witness -witness
//	go test ./internal/dev/threaded -v -run Score -timeout 0 -setcover "$PWD/setcover"
//
// Add -bugs, -cutoffs, -seed or -seeds to choose. With -bugs none, Score looks for false alarms.
package threaded
