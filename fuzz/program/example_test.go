//go:build unix

package program_test

import (
	"context"
	"fmt"
	"log"

	"github.com/setcover/setcover/fuzz/program"
	"github.com/setcover/setcover/properties"
)

// This program greets on standard output, where only answers belong.
func Example() {
	solver, err := program.Start([]string{"sh", "-c", "while read -r line; do echo hello; done"}, program.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer solver.Close()
	report, err := properties.Check(context.Background(), solver, properties.Config{})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(report.Verdict, report.Failures[0].Property)
	// Output: fail answers
}
