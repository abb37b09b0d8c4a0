package solution

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
)

// parseCPLEX reads the XML solution file. Of a pool it takes the first solution, the incumbent.
func (f *solverFile) parseCPLEX() error {
	f.Format = "CPLEX solution"
	decoder := xml.NewDecoder(strings.NewReader(f.text))
	// CPLEX may declare ISO-8859-1. Bytes that are not UTF-8 are still refused.
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	for depth, hasColumns := 0, false; ; {
		token, err := decoder.Token()
		if err != nil {
			return fmt.Errorf("the XML is cut off or damaged: %w", err)
		}
		switch tag := token.(type) {
		case xml.StartElement:
			if depth == 0 && !strings.HasPrefix(tag.Name.Local, "CPLEXSolution") {
				return fmt.Errorf("the XML starts with %.40q, not with CPLEXSolution", tag.Name.Local)
			}
			if depth++; depth > f.Limits.MaxDepth() {
				return f.Limits.TooDeep()
			}
			hasColumns = hasColumns || tag.Name.Local == "variables"
			number, _ := decoder.InputPos()
			if err := f.readCPLEXTag(tag, line{number: number}); err != nil {
				return err
			}
		case xml.EndElement:
			if depth--; tag.Name.Local != "CPLEXSolution" {
				continue
			}
			if !hasColumns {
				return errors.New("the file holds no solution: it has no variables")
			}
			return nil
		}
	}
}

func (f *solverFile) readCPLEXTag(tag xml.StartElement, l line) error {
	attributes := map[string]string{}
	for _, a := range tag.Attr {
		attributes[a.Name.Local] = a.Value
	}
	switch tag.Name.Local {
	case "CPLEXSolutions":
		f.Format = "the first solution of a CPLEX pool"
	case "header":
		f.objective = attributes["objectiveValue"]
	case "variable":
		if attributes["name"] == "" && attributes["index"] != fmt.Sprint(len(f.values)) {
			return fmt.Errorf("line %d: the variable has no name, and is not the next in order", l.number)
		}
		f.add(l, attributes["name"], attributes["value"])
	}
	return nil
}
