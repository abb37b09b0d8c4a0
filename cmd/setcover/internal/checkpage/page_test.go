package checkpage_test

import (
	"math"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/setcover/setcover/cmd/setcover/internal/checkpage"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/ref/lemma"
)

func TestPageIsSelfContainedAndKeepsTextAsText(t *testing.T) {
	plot := func(values ...float64) lemma.Plot {
		return lemma.Plot{Title: "<script>", LogX: true, LogY: true, Series: []lemma.Series{{Name: "<script>", X: values, Y: values}}}
	}
	row := lemma.Row{Check: lemma.Check{Statement: "4.3"}, Verdict: lemma.Fail, Detail: "set <script> is too small", Plots: []lemma.Plot{plot(), plot(1), plot(0, 1, math.NaN(), 50, math.Inf(1))}}
	var page strings.Builder
	if err := checkpage.Write(&page, &lemma.Report{Verdict: lemma.Fail, Rows: []lemma.Row{row}}, "<script>.csv"); err != nil {
		t.Fatal(err)
	}
	html := page.String()
	if strings.Contains(html, "<script") || !strings.Contains(html, "set &lt;script&gt; is too small") {
		t.Error("a name was not written as text")
	}
	if links := regexp.MustCompile(`src=|<link`).FindAllString(html, -1); len(links) != 3 || strings.Count(html, `src="data:image/svg`) != 3 {
		t.Errorf("want three embedded plots and nothing else to load, got %v", links)
	}
}

func TestEachRowStandsUnderItsStatementWithLinksThatExist(t *testing.T) {
	report := &lemma.Report{}
	for _, check := range testgen.Must(lemma.Checks()) {
		report.Rows = append(report.Rows, lemma.Row{Check: check, Verdict: lemma.Pass, Measured: "41.5% of bound"})
	}
	report.Rows[0].Tables = []lemma.Table{{Columns: []string{"Steps"}, Rows: [][]string{{"77"}}}}
	var page strings.Builder
	if err := checkpage.Write(&page, report, ""); err != nil {
		t.Fatal(err)
	}
	html := page.String()
	_, lemma43, _ := strings.Cut(html, "<h3>Lemma 4.3")
	lemma43, _, _ = strings.Cut(lemma43, "<h3>")
	for _, want := range []string{`id="batches-rarely-overlap"`, "gaps.md#2-43b-needs-a-conditional-mean", "4.3_batches.go#L", "width: 41.5%"} {
		if !strings.Contains(lemma43, want) {
			t.Errorf("Lemma 4.3 lacks %s", want)
		}
	}
	if strings.Count(html, `class="check"`) != len(report.Rows) || !strings.Contains(html, "<tr><td>77") {
		t.Error("a row or a table is missing")
	}
	for _, link := range regexp.MustCompile(`/blob/\w+/([^"#]+)(?:#:~:text=(\w+))?`).FindAllStringSubmatch(html, -1) {
		if text, err := os.ReadFile("../../../../" + link[1]); err != nil || link[2] != "" && !strings.Contains(string(text), "Definition "+link[2]) {
			t.Errorf("%s leads nowhere: %v", link[0], err)
		}
	}
}
