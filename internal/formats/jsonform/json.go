// Package jsonform has the instances in JSON.
package jsonform

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// JSON is written as the fuzz protocol's instance, and is also read in the forms that people invent.
var JSON = &codec.Format{
	Name: "json", Extensions: []string{".json"}, Outputs: []string{".json"},
	Marked: looksLikeJSON,
	Parse:  parseJSON, Write: codec.Buffered(writeJSON),
	Needs: []codec.Need{codec.SoundNames},
	Costs: true, Sets: codec.AsJSON, Elements: codec.AsJSON,
}

const jsonVersion = 1

// caseVersion is the newest version of a saved case, which holds its instance in the same keys.
const caseVersion = 2

var (
	jsonStart = regexp.MustCompile(`^\{\s*("|\}|$)`)
	listStart = regexp.MustCompile(`^\[\s*(\[\s*([-0-9"\]\[]|true|false)|\{\s*")`)
)

func looksLikeJSON(text []byte, hint string) bool {
	text = bytes.TrimSpace(text)
	// An edge list or a table may start with a name in brackets.
	return jsonStart.Match(text) || listStart.Match(text) && (hint == "json" || json.Valid(text))
}

// fromZero names items as the fuzz protocol does.
type fromZero struct{}

func (fromZero) Name(item int32) string { return strconv.Itoa(int(item)) }

// A jsonReader walks a text whose syntax encoding/json has accepted. Decoding it
// into values instead would lose the lines, and take many times the memory.
type jsonReader struct {
	*codec.Scanner
	values map[string]int // where the value of each key starts
}

func parseJSON(s *codec.Scanner) *codec.Draft {
	r := &jsonReader{Scanner: s}
	if r.checkSyntax(); r.peek() == '[' {
		return readFamily(r, nil)
	}
	top := r.findKeys()
	switch {
	case !r.OK():
		return nil
	case r.isProtocol():
		return readProtocol(r)
	case len(top) == 0:
		r.Fail("the object is empty: %s", example)
		return nil
	case r.isHIF():
		return readHIF(r, top)
	}
	return readFamily(r, top)
}

// isProtocol reports whether "elements" is a count, beside sets that are plain lists of numbers.
func (r *jsonReader) isProtocol() bool {
	if !r.seek("elements") || !isNumeric(r.peek()) {
		return len(r.values) == 1 && r.seek("version")
	}
	if !r.seek("sets") {
		return !slices.ContainsFunc(slices.Collect(maps.Keys(r.values)), func(key string) bool { return key != "sets" && setsWord.MatchString(key) })
	}
	for r.peek() == '[' {
		r.next()
	}
	return r.peek() != '{' && r.peek() != '"'
}

// readProtocol reads the fuzz protocol's instance, with optional costs and names.
// It ignores other keys, so a request or a saved case will do.
func readProtocol(r *jsonReader) *codec.Draft {
	d := codec.NewLists(codec.SetLists, 0, `lists in "sets"`, "numbers in them")
	if r.seek("version") {
		_, isCase := r.values["property"]
		if version := r.whole("the version"); version != jsonVersion && (!isCase || version != caseVersion) {
			r.Fail("the version is %d, but only %d can be read", version, jsonVersion)
		}
	}
	r.require("elements")
	d.HeaderLine = r.Line()
	d.Width = r.whole("the number of elements")
	r.require("sets")
	r.list("a list of sets", func() { r.set(d) })
	sets := int64(len(d.Offsets) - 1)
	if r.seek("costs") {
		r.listOf(sets, "costs", "sets", func() { d.Costs = append(d.Costs, r.exactCost()) })
	}
	for _, key := range slices.Sorted(maps.Keys(r.values)) {
		if key != "costs" && codec.CostWord.MatchString(key) && d.CostsError == nil && r.seek(key) {
			d.CostsError = option.Errorf(`line %d: the key %.40q is not read: rename it to "costs", or add {unit-costs}`, r.Line(), key)
		}
		if (ruleWord.MatchString(key) || universeWord.MatchString(key) && key != "elements") && r.seek(key) {
			d.Warn("Ignored the key %.40q, which may matter.", key)
		}
	}
	d.ListNames, d.ItemNames = r.names("set_names", sets, "sets"), r.names("element_names", d.Width, "elements")
	return d
}

func (r *jsonReader) checkSyntax() {
	var syntax *json.SyntaxError
	if json.Valid(r.Text) || !errors.As(json.Unmarshal(r.Text, &struct{}{}), &syntax) {
		return
	}
	r.At = max(int(syntax.Offset)-1, 0)
	switch cause := syntax.Error(); {
	case strings.Contains(cause, "exceeded max depth"):
		r.checkDeepSyntax()
	case strings.Contains(cause, "after top-level value"):
		r.Fail(secondValue)
	default:
		r.Fail("%s", cause)
	}
}

const secondValue = "the file goes on after its first value, but must hold one instance"

// checkDeepSyntax goes token by token, which is slow but has no limit of its own.
func (r *jsonReader) checkDeepSyntax() {
	decoder := json.NewDecoder(bytes.NewReader(r.Text))
	decoder.UseNumber()
	for depth := 0; r.OK(); {
		token, err := decoder.Token()
		r.At = int(decoder.InputOffset())
		switch token {
		case json.Delim('['), json.Delim('{'):
			depth++
		case json.Delim(']'), json.Delim('}'):
			depth--
		}
		switch {
		case errors.Is(err, io.EOF):
			r.Fail("unexpected end of JSON input")
		case err != nil:
			r.Fail("%v", err)
		case depth > r.Options.Limits.MaxDepth():
			r.Fail("%v", r.Options.Limits.TooDeep())
		case depth == 0 && r.NextLine():
			r.Fail(secondValue)
		case depth == 0:
			r.At = 0
			return
		}
	}
}

// peek moves to the next token and returns its first byte, or 0 at the end.
func (r *jsonReader) peek() byte {
	for ; r.At < len(r.Text); r.At++ {
		if b := r.Text[r.At]; !codec.IsSpace(b) && b != ',' && b != ':' {
			return b
		}
	}
	return 0
}

// next returns a string with its quotes, a bracket, a number or a literal.
func (r *jsonReader) next() []byte {
	first := r.peek()
	start := r.At
	switch first {
	case 0:
	case '[', ']', '{', '}':
		r.At++
	case '"':
		for r.At++; r.Text[r.At] != '"'; r.At++ {
			if r.Text[r.At] == '\\' {
				r.At++
			}
		}
		r.At++
	default:
		for r.At < len(r.Text) && !endsLiteral(r.Text[r.At]) {
			r.At++
		}
	}
	return r.Text[start:r.At]
}

func endsLiteral(b byte) bool { return b == ',' || b == ']' || b == '}' || codec.IsSpace(b) }

// unexpected blames the token that has just been read.
func (r *jsonReader) unexpected(what string, token []byte) {
	r.At -= len(token)
	r.Fail("expected %s, but found %.40q", what, token)
}

func (r *jsonReader) skipValue() {
	for depth := 0; ; {
		switch r.peek() {
		case '[', '{':
			depth++
		case ']', '}':
			depth--
		}
		if r.next(); depth == 0 {
			return
		}
	}
}

func (r *jsonReader) findKeys() []field {
	top := r.fields("an object")
	r.values = make(map[string]int, len(top))
	for _, f := range top {
		r.values[f.key] = f.at
	}
	return top
}

// seek moves to a key's value, and reports whether it has one other than null.
func (r *jsonReader) seek(key string) bool {
	at, found := r.values[key]
	if !found || !r.OK() {
		return false
	}
	r.At = at
	return r.peek() != 'n'
}

func (r *jsonReader) require(key string) {
	if !r.seek(key) && r.OK() {
		r.At = 0
		r.Fail(`the object has no %q: an instance looks like {"elements":3,"sets":[[0,1],[1,2]]}`, key)
	}
}

// list calls read at each member. Go writes an empty list as null.
func (r *jsonReader) list(what string, read func()) {
	switch token := r.next(); string(token) {
	case "null":
	case "[":
		for r.OK() && r.peek() != ']' {
			read()
		}
		r.next()
	default:
		r.unexpected(what, token)
	}
}

// listOf is list for a key that has one member for each of count items.
func (r *jsonReader) listOf(count int64, key, items string, read func()) {
	var found int64
	r.list("a list", func() { read(); found++ })
	if found != count {
		r.Fail("%q has length %d, but the number of %s is %d", key, found, items, count)
	}
}

func (r *jsonReader) set(d *codec.Draft) {
	r.list("a set, which is a list of elements", func() {
		element := r.whole("an element")
		if element >= d.Width {
			r.Fail("set %d lists element %d, but there are %d, numbered from 0", len(d.Offsets)-1, element, d.Width)
		}
		d.Add(int32(min(element, codec.MaxCount))) // a larger count is refused with the draft
	})
	d.EndList()
}

// whole also takes 2.0, for writers whose numbers are floats.
func (r *jsonReader) whole(what string) (n int64) {
	token := r.next()
	digits, fraction, _ := bytes.Cut(token, []byte("."))
	if !codec.IsNumber(digits) || len(digits) > codec.CountDigits || !codec.AllZeros(fraction) {
		r.unexpected(what+", a whole number of at most "+strconv.Itoa(codec.CountDigits)+" digits", token)
		return 0
	}
	for _, digit := range digits {
		n = 10*n + int64(digit-'0')
	}
	return n
}

// exactCost also takes a string, for writers whose numbers are floats.
func (r *jsonReader) exactCost() spec.Cost {
	cost, err := codec.ParseCost(string(bytes.Trim(r.next(), `"`)), r.Options.Limits)
	if err != nil {
		r.Fail("%v", err)
	}
	return cost
}

func (r *jsonReader) quoted(what string) (text string) {
	token := r.next()
	sound := bytes.HasPrefix(token, []byte(`"`)) && utf8.Valid(token)
	if sound && bytes.IndexByte(token, '\\') < 0 {
		return string(token[1 : len(token)-1])
	}
	if !sound || json.Unmarshal(token, &text) != nil || hasHalfCharacter(token, text) {
		r.unexpected(what+", a string in UTF-8", token)
	}
	return text
}

// hasHalfCharacter reports whether decoding has replaced an unpaired \ud800 or the like.
func hasHalfCharacter(token []byte, text string) bool {
	const replacement = "\ufffd"
	count := strings.Count(text, replacement)
	return count > 0 && count > bytes.Count(token, []byte(replacement))+bytes.Count(bytes.ToLower(token), []byte(`\ufffd`))
}

func (r *jsonReader) names(key string, count int64, items string) spec.Names {
	if !r.seek(key) {
		return fromZero{}
	}
	var names codec.NameList
	seen := map[string]bool{}
	r.listOf(count, key, items, func() {
		name := r.quoted("a name")
		if seen[name] {
			r.Fail("two %s have the name %.40q", items, name)
		}
		names, seen[name] = append(names, name), true
	})
	return names
}
