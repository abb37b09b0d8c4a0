package formats

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/setcover/setcover/spec"
)

const jsonVersion = 1

var jsonStart = regexp.MustCompile(`^\{\s*("|\}|$)`)

// fromZero names items as the fuzz protocol does.
type fromZero struct{}

func (fromZero) Name(item int32) string { return strconv.Itoa(int(item)) }

// A jsonReader walks a text whose syntax encoding/json has accepted. Decoding it
// into values instead would lose the lines, and take many times the memory.
type jsonReader struct {
	*scanner
	values map[string]int // where the value of each key starts
}

// parseJSON reads the fuzz protocol's instance, with optional costs and names.
// It ignores other keys, so a request or a saved case will do.
func parseJSON(s *scanner) *draft {
	r := &jsonReader{s, map[string]int{}}
	d := newLists(setLists, 0, `lists in "sets"`, "numbers in them")
	r.checkSyntax()
	r.findKeys()
	if r.seek("version") {
		if version := r.whole("the version"); version != jsonVersion {
			r.fail("the version is %d, but only %d can be read", version, jsonVersion)
		}
	}
	r.require("elements")
	d.headerLine = r.line()
	d.width = r.whole("the number of elements")
	r.require("sets")
	r.list("a list of sets", func() { r.set(d) })
	sets := int64(len(d.offsets) - 1)
	if r.seek("costs") {
		r.listOf(sets, "costs", "sets", func() { d.costs = append(d.costs, r.exactCost()) })
	}
	for _, key := range slices.Sorted(maps.Keys(r.values)) {
		if key != "costs" && costWord.MatchString(key) && d.costsError == nil && r.seek(key) {
			d.costsError = fmt.Errorf(`line %d: the key %.40q is not read: rename it to "costs", or add --unit-costs`, r.line(), key)
		}
	}
	d.listNames, d.itemNames = r.names("set_names", sets, "sets"), r.names("element_names", d.width, "elements")
	return d
}

func (r *jsonReader) checkSyntax() {
	var syntax *json.SyntaxError
	if json.Valid(r.text) || !errors.As(json.Unmarshal(r.text, &struct{}{}), &syntax) {
		return
	}
	r.at = max(int(syntax.Offset)-1, 0)
	switch cause := syntax.Error(); {
	case strings.Contains(cause, "exceeded max depth"):
		r.checkDeepSyntax()
	case strings.Contains(cause, "after top-level value"):
		r.fail(secondValue)
	default:
		r.fail("%s", cause)
	}
}

const secondValue = "the file goes on after its first value, but must hold one instance"

// checkDeepSyntax goes token by token, which is slow but has no limit of its own.
func (r *jsonReader) checkDeepSyntax() {
	decoder := json.NewDecoder(bytes.NewReader(r.text))
	decoder.UseNumber()
	for depth := 0; r.ok(); {
		token, err := decoder.Token()
		r.at = int(decoder.InputOffset())
		switch token {
		case json.Delim('['), json.Delim('{'):
			depth++
		case json.Delim(']'), json.Delim('}'):
			depth--
		}
		switch {
		case errors.Is(err, io.EOF):
			r.fail("unexpected end of JSON input")
		case err != nil:
			r.fail("%v", err)
		case depth > r.limits.MaxDepth():
			r.fail("%v", r.limits.TooDeep())
		case depth == 0 && r.nextLine():
			r.fail(secondValue)
		case depth == 0:
			r.at = 0
			return
		}
	}
}

// peek moves to the next token and returns its first byte, or 0 at the end.
func (r *jsonReader) peek() byte {
	for ; r.at < len(r.text); r.at++ {
		if b := r.text[r.at]; !isSpace(b) && b != ',' && b != ':' {
			return b
		}
	}
	return 0
}

// next returns a string with its quotes, a bracket, a number or a literal.
func (r *jsonReader) next() []byte {
	first := r.peek()
	start := r.at
	switch first {
	case 0:
	case '[', ']', '{', '}':
		r.at++
	case '"':
		for r.at++; r.text[r.at] != '"'; r.at++ {
			if r.text[r.at] == '\\' {
				r.at++
			}
		}
		r.at++
	default:
		for r.at < len(r.text) && !endsLiteral(r.text[r.at]) {
			r.at++
		}
	}
	return r.text[start:r.at]
}

func endsLiteral(b byte) bool { return b == ',' || b == ']' || b == '}' || isSpace(b) }

// unexpected blames the token that has just been read.
func (r *jsonReader) unexpected(what string, token []byte) {
	r.at -= len(token)
	r.fail("expected %s, but found %.40q", what, token)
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

func (r *jsonReader) findKeys() {
	if token := r.next(); string(token) != "{" {
		r.unexpected(`an object with "elements" and "sets"`, token)
	}
	for r.peek() == '"' {
		key := r.quoted("a key")
		if _, twice := r.values[key]; twice {
			r.fail("the key %.40q occurs twice", key)
		}
		r.values[key] = r.at
		r.skipValue()
	}
}

// seek moves to a key's value, and reports whether it has one other than null.
func (r *jsonReader) seek(key string) bool {
	at, found := r.values[key]
	if !found || !r.ok() {
		return false
	}
	r.at = at
	return r.peek() != 'n'
}

func (r *jsonReader) require(key string) {
	if !r.seek(key) && r.ok() {
		r.at = 0
		r.fail(`the object has no %q: an instance looks like {"elements":3,"sets":[[0,1],[1,2]]}`, key)
	}
}

// list calls read at each member. Go writes an empty list as null.
func (r *jsonReader) list(what string, read func()) {
	switch token := r.next(); string(token) {
	case "null":
	case "[":
		for r.ok() && r.peek() != ']' {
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
		r.fail("%q has length %d, but the number of %s is %d", key, found, items, count)
	}
}

func (r *jsonReader) set(d *draft) {
	r.list("a set, which is a list of elements", func() {
		element := r.whole("an element")
		if element >= d.width {
			r.fail("set %d lists element %d, but there are %d, numbered from 0", len(d.offsets)-1, element, d.width)
		}
		d.add(int32(min(element, maxCount))) // a larger count is refused with the draft
	})
	d.endList()
}

// whole also takes 2.0, for writers whose numbers are floats.
func (r *jsonReader) whole(what string) (n int64) {
	token := r.next()
	digits, fraction, _ := bytes.Cut(token, []byte("."))
	if !isNumber(digits) || len(digits) > countDigits || !allZeros(fraction) {
		r.unexpected(what+", a whole number of at most "+strconv.Itoa(countDigits)+" digits", token)
		return 0
	}
	for _, digit := range digits {
		n = 10*n + int64(digit-'0')
	}
	return n
}

// exactCost also takes a string, for writers whose numbers are floats.
func (r *jsonReader) exactCost() spec.Cost {
	cost, err := parseCost(string(bytes.Trim(r.next(), `"`)), r.limits)
	if err != nil {
		r.fail("%v", err)
	}
	return cost
}

func (r *jsonReader) quoted(what string) (text string) {
	if token := r.next(); !bytes.HasPrefix(token, []byte(`"`)) || !utf8.Valid(token) || json.Unmarshal(token, &text) != nil || hasHalfCharacter(token, text) {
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
	var names nameList
	seen := map[string]bool{}
	r.listOf(count, key, items, func() {
		name := r.quoted("a name")
		if seen[name] {
			r.fail("two %s have the name %.40q", items, name)
		}
		names, seen[name] = append(names, name), true
	})
	return names
}
