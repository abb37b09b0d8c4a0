package formats

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"fmt"
	"maps"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/internal/formats/codec"
)

const (
	sheetML = `xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
	linksML = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
)

// workbookOf packs sheets named S1, S2, … from the XML of their rows. Style 1 is a date, and style 2 shows no decimals.
func workbookOf(t *testing.T, sheets ...string) string {
	t.Helper()
	var names, links string
	parts := map[string]string{}
	for i, rows := range sheets {
		names += fmt.Sprintf(`<sheet name="S%d" sheetId="%[1]d" r:id="r%[1]d"/>`, i+1)
		links += fmt.Sprintf(`<Relationship Id="r%d" Type="%s/worksheet" Target="worksheets/sheet%[1]d.xml"/>`, i+1, linksML)
		parts[fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1)] = `<worksheet ` + sheetML + `><sheetData>` + rows + `</sheetData></worksheet>`
	}
	const relationships = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`
	maps.Copy(parts, map[string]string{
		"_rels/.rels":                relationships + `<Relationship Id="r" Type="` + linksML + `/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
		"xl/workbook.xml":            `<workbook ` + sheetML + ` xmlns:r="` + linksML + `"><sheets>` + names + `</sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": relationships + links + `</Relationships>`,
		"xl/sharedStrings.xml":       `<sst ` + sheetML + `><si><t>shared</t></si></sst>`,
		"xl/styles.xml":              `<styleSheet ` + sheetML + `><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="1"/></cellXfs></styleSheet>`,
	})
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for name, text := range parts {
		testgen.Must(testgen.Must(archive.Create(name)).Write([]byte(text)))
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return packed.String()
}

// xmlRow takes each cell for a text, unless it is XML already.
func xmlRow(cells ...string) string {
	for i, cell := range cells {
		if !strings.HasPrefix(cell, "<") {
			cells[i] = `<c t="inlineStr"><is><t>` + cell + `</t></is></c>`
		}
	}
	return "<row>" + strings.Join(cells, "") + "</row>"
}

func TestWorkbookCells(t *testing.T) {
	head := xmlRow("set", "element", "cost")
	costing := func(cell string) string { return head + xmlRow("a", "x", cell) }
	for _, c := range []formCase{
		{text: costing(`<c s="2"><v>1.1000000000000001</v></c>`), want: "a$1.1:x"},
		{text: costing(`<c><v>7.0000000000000007E-2</v></c>`), want: "a$0.07:x"},
		{text: costing("1.1000000000000001"), want: "a$1.1000000000000001:x"},
		{text: costing(`<c><v>1.234</v></c>`) + xmlRow("b", "x", "2,5"), want: "a$1.234:x b$2.5:x"},
		{text: costing(`<c><f>1+2</f><v>3</v></c>`), want: "a$3:x"},
		{text: head + xmlRow(`<c t="s"><v>0</v></c>`, `<c s="1"><v>45292</v></c>`), want: "shared:2024-01-01"},
		{text: head + strings.Replace(xmlRow("a", "x"), "<row", `<row hidden="1"`, 1), want: "a:x", warning: "hides 1 row"},
		{text: xmlRow("set", "x", "y") + xmlRow("a", `<c t="b"><v>1</v></c>`) + xmlRow("b", `<c t="b"><v>0</v></c>`, "x"), want: "a:x b:y"},
		{text: costing("1.5") + xmlRow("", "y") + xmlRow("b", "y", "2") + `<mergeCell ref="A2:A3"/><mergeCell ref="C2:C3"/>`, want: pricedSets},
		{text: xmlRow("Plan") + costing("2") + `<mergeCell ref="A1:C1"/>`, want: "a$2:x", warning: `"A1:C1"`},
		{text: costing("1.234"), refusal: "--decimal"},
		{text: costing(`<c s="1"><v>45292</v></c>`), refusal: `sheet "S1", row 2: the cost "2024-01-01" is not a number`},
		{text: costing(`<c><f>1+2</f><v/></c>`), refusal: `sheet "S1", row 2: cell C2 has a formula that was never computed`},
		{text: costing(`<c t="e"><v>#REF!</v></c>`), refusal: "cell C2 has the error #REF!"},
		{text: costing(`<c t="s"><v>1</v></c>`), refusal: "does not have"},
		{text: costing(`<c r="A2"><v>1</v></c>`), refusal: "out of order"},
		{text: costing("2") + `<row r="1"/>`, refusal: "damaged"},
		{text: costing("2") + "<row><c>", refusal: "row 3: the sheet is damaged"},
		{text: costing(`<c r="XFD2"><v>1</v></c>`), options: codec.Options{Limits: input.Limits{Unused: 1000}}, refusal: "--max-unused"},
		{text: costing("2") + strings.Repeat("<a>", 10_000), refusal: "--max-nesting"},
		{text: costing("2") + strings.Repeat(" ", 9000), options: codec.Options{Limits: input.Limits{Bytes: 9000}}, refusal: "--max-bytes"},
		{text: costing("2"), options: codec.Options{Format: "edges"}, refusal: "this is a workbook"},
	} {
		c.check(t, workbookOf(t, c.text), "a.xlsx")
	}
}

func TestASheetIsChosen(t *testing.T) {
	head := xmlRow("set", "element")
	two := workbookOf(t, head+xmlRow("a", "x"), "", head+xmlRow("b", "y"))
	formCase{refusal: `the sheets ["S1" "S3"]: choose one with --sheet`}.check(t, two, "-")
	formCase{options: withCSV(csvOptions{Sheet: "s3"}), want: "b:y"}.check(t, two, "-")
	formCase{options: withCSV(csvOptions{Sheet: "S4"}), refusal: "none of the sheets"}.check(t, two, "-")
	formCase{want: "a:x"}.check(t, workbookOf(t, "", head+xmlRow("a", "x")), "-")
	formCase{refusal: "cut off"}.check(t, two[:len(two)-30], "-")
	formCase{options: withCSV(csvOptions{Sheet: "S1"}), refusal: "--sheet is for a workbook"}.check(t, "set,element\n", "-")
}

func TestAWorkbookIsReadAsItsCSV(t *testing.T) {
	for _, c := range sheetForms {
		if c.refusal != "" {
			continue
		}
		book := excelize.NewFile()
		for i, cells := range testgen.Must(csv.NewReader(strings.NewReader(c.text)).ReadAll()) {
			values := make([]any, len(cells))
			for j, cell := range cells {
				if number, err := strconv.ParseFloat(cell, 64); err == nil && cell != "inf" {
					values[j] = number
				} else if cell != "" {
					values[j] = cell
				}
			}
			if err := book.SetSheetRow("Sheet1", "A"+strconv.Itoa(i+1), &values); err != nil {
				t.Fatal(err)
			}
		}
		c.check(t, testgen.Must(book.WriteToBuffer()).String(), "a.xlsx")
	}
}
