package testgen

import (
	"flag"

	_ "pgregory.net/rapid" // registers the flag that is set below
)

// rapid picks a random seed by default. Importing this package fixes it, so that
// tests are repeatable; RAPID_SEED and -rapid.seed still choose another.
func init() {
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		if err := seed.Set("1"); err != nil {
			panic(err)
		}
	}
}
