package testenv

import (
	"encoding/csv"
	"os"
	"strings"
	"testing"
)

// Table reads a tab-separated file of the public data as one map a row, keyed by
// the column's heading.
func Table(t testing.TB, name string) []map[string]string {
	t.Helper()
	text, err := os.ReadFile(Data(t, name))
	if err != nil {
		t.Fatal(err)
	}
	reader := csv.NewReader(strings.NewReader(string(text)))
	reader.Comma = '\t'
	records, err := reader.ReadAll()
	if err != nil || len(records) < 2 {
		t.Fatalf("%s: %d lines, error %v", name, len(records), err)
	}
	var table []map[string]string
	for _, record := range records[1:] {
		row := map[string]string{}
		for i, heading := range records[0] {
			row[heading] = record[i]
		}
		table = append(table, row)
	}
	return table
}
