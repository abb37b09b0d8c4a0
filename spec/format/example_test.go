package format_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/setcover/setcover/spec/format"
)

func Example() {
	file, err := format.Read(strings.NewReader("# a path\n10 20\n20 30\n"), "path.txt", format.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(file.Format+":", file.Notes[0])
	if err := format.WriteSolution(os.Stdout, file.Instance, []int32{1}, format.Cover); err != nil {
		log.Fatal(err)
	}
	// Output:
	// edges: The sets are the vertices; the elements are the edges.
	// 1
	// 20
}
