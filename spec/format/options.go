package format

import (
	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/internal/formats/codec"
)

// Options says how to read an instance. The zero value reads it as published.
type Options struct {
	// Format is one of [Names], or one that is only read, such as "lists" or "dense".
	// Empty means to tell it from the content.
	Format string
	// As is the problem on a graph: "vertex-cover" or "dominating-set". Empty
	// means dominating set for pace-ds and vertex cover for other graphs.
	As string
	// Direction is for a dominating set. With "forward" the edge "u v" lets u dominate v,
	// with "backward" v dominates u, and with "none" both hold. Empty means "none", with
	// a warning if the file may be directed.
	Direction string
	// Transpose makes sets and elements change places, along with their ids.
	Transpose bool
	// UnitCosts replaces the file's costs by 1.
	UnitCosts bool
	// Require and Forbid name sets that a cover must use, and must not use: ids, separated by
	// commas or line breaks. Any id may be written as a JSON string. They apply after Transpose.
	// A required set gains an element that no other set has; these come last. A forbidden set
	// is removed, and the others keep their ids. Such an instance is not for matchings.
	Require, Forbid string
	// SkipUncoverable removes the elements that are in no set, or only in forbidden ones.
	// [File.Skipped] lists them.
	SkipUncoverable bool
	// NoEnd reads a model that lacks its last line, End or ENDATA.
	NoEnd bool
	// Matching says that the instance is for a matching. Only then is a packing model
	// read: its rows are the sets, and its columns the elements.
	Matching bool
	// Lists settles the layout of a file of bare numbers.
	Lists ListOptions
	// CSV settles what a CSV file or a workbook leaves open.
	CSV CSVOptions
	// Limits raises or lowers the limits on a file's size.
	Limits Limits
}

// ListOptions states the layout of a file with a set a line ("lists"), or of a matrix
// of 0s and 1s ("dense"). An empty field is decided by the file, if one value clearly fits best.
type ListOptions struct {
	// Counts says which numbers open the file, on one line or two: "none", "elements-sets",
	// "sets-elements", "sets" or "elements". An edge list has "none" or "sets-elements".
	Counts string
	// Lead says what stands before a set's elements: "none", "cost", "size", "cost-size",
	// "size-cost", or the set's own number as in "id", "id-cost" and "id-size".
	Lead string
	// FirstID is "0" or "1".
	FirstID string
	// Rows says what the rows of a dense or Matrix Market matrix are: "sets" or "elements".
	Rows string
}

// CSVOptions settles what a CSV file or a workbook leaves open. An empty field is decided by
// the file, and any other is a sign that a text is CSV.
type CSVOptions struct {
	// Layout is "pairs", for rows of a set and an element, or "table", for 0s and 1s.
	Layout string
	// Header is "yes" or "no".
	Header string
	// Separator is "comma", "semicolon" or "tab".
	Separator string
	// Decimal is the decimal mark of the costs: "point" or "comma".
	Decimal string
	// A column is given by its name in the header, or by its number from 1.
	// CostColumn may be "none". A table has SetColumn or ElementColumn, whichever
	// its rows are.
	SetColumn, ElementColumn, CostColumn string
	// ListSeparator splits each cell of elements: "comma", "semicolon", "bar", "space"
	// or "newline". With "none" each cell is one name.
	ListSeparator string
	// MemberColumn says yes or no to each pair.
	MemberColumn string
	// Within is the greatest distance at which a set covers an element, as a decimal
	// number. DistanceColumn holds the distances, if each row is a pair.
	Within, DistanceColumn string
	// Sheet names the one to read in an .xlsx workbook.
	Sheet string
}

// Limits keep a small damaged or hostile file from taking much memory or time.
// A field that is 0 has its default, which lies above real use.
type Limits struct {
	// Bytes bounds the unpacked text, and allows xz and zstd a window of that size.
	// The default is 16 GiB, but at most 128 MiB plus 200 times the packed size.
	Bytes int64
	// Nesting bounds the layers of compression and archives: 4 by default. JSON
	// and XML may nest as deep, or 10,000 deep if that is more.
	Nesting int
	// Unused bounds by how much a header's number of vertices or rows may exceed
	// the number of ids in the body: 10⁷ by default.
	Unused int64
	// Digits bounds the length of numbers: 1,000 unless it is more. A cost may have that
	// many digits. A value in a certificate or dual may have four times as many
	// characters and an exponent within ±Digits, and all values together a common
	// denominator of at most 10^Digits.
	Digits int
}

func (o Options) internal() codec.Options {
	return codec.Options{
		Format: o.Format, As: o.As, Direction: o.Direction, Transpose: o.Transpose, UnitCosts: o.UnitCosts,
		Require: o.Require, Forbid: o.Forbid, SkipUncoverable: o.SkipUncoverable,
		NoEnd: o.NoEnd, Purpose: codec.PurposeOf(o.Matching),
		Lists: codec.ListOptions(o.Lists), CSV: codec.CSVOptions(o.CSV), Limits: input.Limits(o.Limits),
	}
}
