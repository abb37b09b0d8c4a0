package checkpage_test

import (
	"math"
	"regexp"
	"strings"
	"testing"

	"github.com/setcover/setcover/cmd/setcover/internal/checkpage"
	"github.com/setcover/setcover/ref/lemma"
)

func TestPageIsSelfContainedAndKeepsTextAsText(t *testing.T) {
	plot := func(values ...float64) lemma.Plot {
		return lemma.Plot{Title: "<script>", LogX: true, LogY: true, Series: []lemma.Series{{Name: "<script>", X: values, Y: values}}}
	}
	row := lemma.Row{Verdict: lemma.Fail, Detail: "set <script> is too small", Plots: []lemma.Plot{plot(), plot(1), plot(0, 1, math.NaN(), 50, math.Inf(1))}}
	var page strings.Builder
	if err := checkpage.Write(&page, &lemma.Report{Verdict: lemma.Fail, Rows: []lemma.Row{row}}, "<script>.csv"); err != nil {
		t.Fatal(err)
	}
	html := page.String()
	if strings.Contains(html, "<script") || !strings.Contains(html, "set &lt;script&gt; is too small") {
		t.Error("a name was not written as text")
	}
	if links := regexp.MustCompile(`(src|href)=`).FindAllString(html, -1); len(links) != 3 || strings.Count(html, `src="data:image/svg`) != 3 {
		t.Errorf("want three embedded plots and no other link, got %v", links)
	}
}
