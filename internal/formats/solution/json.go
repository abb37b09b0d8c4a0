package solution

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/setcover/setcover/internal/base/option"
)

// startsJSON tells an object from a set in braces.
var startsJSON = regexp.MustCompile(`^\s*\{\s*"(?:[^"\\]|\\.)*"\s*:`)

// jsonFile has the keys of solve and match, and then those of Gurobi, whose numbers may be strings.
type jsonFile struct {
	Solution   []json.RawMessage
	Cost, Size json.Number

	SolutionInfo *struct{ Status, ObjVal, SolCount json.Number }
	Vars         []struct {
		VarName string
		VTag    []string
		X       json.Number
	}
}

func (f *reader) readJSON(text string) error {
	var file jsonFile
	if err := json.Unmarshal([]byte(text), &file); err != nil {
		return fmt.Errorf("the JSON is cut off, or is not a solution of setcover or Gurobi: %w", err)
	}
	if err := checkKeys(text); err != nil {
		return err
	}
	switch {
	case file.SolutionInfo != nil:
		return f.readGurobi(&file)
	case file.Solution == nil:
		return errors.New(`the JSON has neither "solution", as setcover writes it, nor Gurobi's "SolutionInfo"`)
	}
	return f.readReport(&file, text)
}

// checkKeys refuses a key that the object has twice, in whatever case, of which a decoder would take the last.
func checkKeys(text string) error {
	decoder, seen := json.NewDecoder(strings.NewReader(text)), map[string]bool{}
	_, err := decoder.Token()
	for err == nil && decoder.More() {
		token, _ := decoder.Token() // the text is known to be an object
		key := strings.ToLower(strings.ToUpper(fmt.Sprint(token)))
		if seen[key] {
			return fmt.Errorf("the JSON has the key %.40q twice", key)
		}
		seen[key] = true
		err = decoder.Decode(new(json.RawMessage))
	}
	return err
}

// readReport reads what solve and match print, and any object with such a list.
func (f *reader) readReport(file *jsonFile, text string) error {
	var shape struct{ Memberships json.RawMessage }
	_ = json.Unmarshal([]byte(text), &shape) // it has been read once
	switch ours := shape.Memberships != nil; {
	case ours && file.Cost == "" && file.Size != "" && f.Kind == Cover:
		return option.Errorf("this is a matching: pass {matching}")
	case ours && file.Cost != "" && f.Kind == Matching:
		return option.Errorf("this is a cover, but {matching} was given")
	}
	l := &list{bracketed: true}
	for _, entry := range file.Solution {
		w := word{text: string(entry), quoted: entry[0] == '"'}
		if w.quoted {
			_ = json.Unmarshal(entry, &w.text) // likewise
		} else if !isValue(w.text) {
			return fmt.Errorf(`expected ids in "solution", but found %.40q`, w.text)
		}
		l.words = append(l.words, w)
	}
	f.Format = "JSON"
	isVector, err := f.readVector(l)
	if !isVector {
		err = f.readIDs(l.words, true)
	}
	f.objective = file.Cost.String()
	if size, isCount := countOf(word{text: file.Size.String()}); err == nil && isCount && size != int64(len(f.Items)) {
		f.warn("The solution states the size %d, but lists %d.", size, len(f.Items))
	}
	return err
}

func (f *reader) readGurobi(file *jsonFile) error {
	info := file.SolutionInfo
	if info.SolCount == "0" || len(file.Vars) == 0 && info.ObjVal == "" {
		return noSolution(info.Status.String())
	}
	f.Format, f.objective = "Gurobi JSON solution", info.ObjVal.String()
	values := &solverFile{reader: f}
	for _, column := range file.Vars {
		if column.VarName == "" && len(column.VTag) > 0 {
			column.VarName = column.VTag[0]
		}
		if column.VarName == "" {
			return errors.New(`an entry of "Vars" has neither a "VarName" nor a "VTag"`)
		}
		values.add(line{}, column.VarName, column.X.String())
	}
	return values.choose()
}
