// Command checker runs the checks that its arguments name, and fails unless they pass.
// It is `setcover check` without the formats, which would take longer to build.
package main

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/setcover/setcover/ref/lemma"
)

func main() {
	report, err := lemma.Run(context.Background(), lemma.Config{Names: os.Args[1:], Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	for _, row := range report.Rows {
		fmt.Printf("%s: %s: %s\n", row.Name, row.Verdict, row.Detail)
	}
	if report.Verdict != lemma.Pass {
		os.Exit(1)
	}
}
