// Package dev is the wing for this project's own tests and measurements: generators,
// environments, mutants and the benchmark. The product never imports it.
package dev
