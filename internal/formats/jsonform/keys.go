package jsonform

import (
	"regexp"
	"slices"

	"github.com/setcover/setcover/internal/formats/codec"
)

func words(choices string) *regexp.Regexp { return regexp.MustCompile(`(?i)^(` + choices + `)$`) }

// The keys by which people say what a value is.
var (
	setsWord     = words(`(sub_?)?sets|family|collection|candidates`)
	universeWord = words(`universe|universal_?set|ground_?set|(all_?)?(elements|items)`)
	sizeWord     = words(`universe_?size|(n|num|number_of)_?(elements|items)`)
	setCountWord = words(`(n|num|number_of)_?(sub_?)?sets`)
	namesWord    = words(`(set_?)?names|labels`)
	nameWord     = words(`((sub)?set_?)?(name|id)|label|(sub)?set`)
	membersWord  = words(`elements|items|members|covers|(sub)?set`)
	// A remark cannot change the problem.
	remarkWord = words(`name|id|label|title|description|comments?|_comment|notes?|source|author|url|date|version|seed|\$schema`)
	// A rule does, in a way that is not read.
	ruleWord = words(`required?|mandatory|forced|fixed|forbid(den)?|excluded?|conflicts?|demands?|requirements?|capacit(y|ies)|budget|constraints`)
)

// take removes and returns the field that passes the test. Two are one too many.
func (r *jsonReader) take(fields *[]field, passes func(field) bool) (f field, found bool) {
	i := slices.IndexFunc(*fields, passes)
	if i < 0 {
		return field{}, false
	}
	f = (*fields)[i]
	*fields = slices.Delete(*fields, i, i+1)
	if i := slices.IndexFunc(*fields, passes); i >= 0 {
		r.failAt((*fields)[i], "the keys %.40q and %.40q could mean the same: keep one", f.key, (*fields)[i].key)
	}
	return f, true
}

// leftovers tells the user of the keys that are not read.
type leftovers struct {
	remarks, unknown []string
	seen             map[string]bool
}

func (l *leftovers) add(r *jsonReader, fields []field) {
	for _, f := range fields {
		switch {
		case l.seen[f.key] || r.kind(f) == 'n':
			continue
		case ruleWord.MatchString(f.key):
			r.failAt(f, "the key %.40q may change the problem, but is not read: delete or rename it", f.key)
		case remarkWord.MatchString(f.key) && !isNested(r.kind(f)):
			l.remarks = append(l.remarks, f.key)
		default:
			l.unknown = append(l.unknown, f.key)
		}
		if l.seen == nil {
			l.seen = map[string]bool{}
		}
		l.seen[f.key] = true
	}
}

func (l *leftovers) tell(d *codec.Draft) {
	const shown = 8
	if n := len(l.remarks); n > 0 {
		d.Note("Ignored %s: %.40q.", codec.Plural(n, "key"), l.remarks[:min(n, shown)])
	}
	if n := len(l.unknown); n > 0 {
		d.Warn("Ignored %s that may matter: %.40q.", codec.Plural(n, "key"), l.unknown[:min(n, shown)])
	}
}
